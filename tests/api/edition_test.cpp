// Stored jobs name the edition by which they are read. A row here never changes, unless it was a
// misreading and docs/scaling.md lists it as one. Any other change to a reading is a new edition.
#include "support.hpp"

namespace truncres::api::test {
namespace {

/// The first line of inspect's text, or "refused".
std::string reading_in_edition(unsigned edition, std::string_view text, std::string_view members) {
  try {
    const Request request(*find_operation("inspect"), with_text(text, members), {}, {}, edition);
    const std::string lines = request.run(Format::text).body;
    return lines.substr(4, lines.find('\n') - 4);
  } catch (const std::exception&) {
    return "refused";
  }
}

TEST_CASE("each edition keeps its readings") {
  struct Row {
    unsigned first_edition;
    unsigned last_edition;
    std::string_view text;
    std::string_view reading;
    std::string_view members{};
  };
  constexpr unsigned latest = latest_edition;
  for (const Row& row : std::initializer_list<Row>{
           {1, latest, "y**2 - 3x y + 1/2", "y^2 - 3*x*y + 1/2"},
           {1, latest, "y^2 = x^3", "y^2 - x^3"},
           {1, latest, "(y + t)(y - t)", "y^2 - t^2"},
           {1, latest, "-y^2^2 + 2^-1", "-y^4 + 1/2"},
           {1, latest, "0.25y + 1e2", "1/4*y + 100"},
           {1, latest, "y² − x", "y^2 - x"},
           {1, latest, "y/3 - x", "5*y + 6*x", R"("characteristic": 7)"},
           {1, latest, "x2y3", "x^2*y^3", R"("syntax": "singular")"},
           {1, 1, "y + I^2", "y + I^2"},
           {1, 1, "y + sqrt2^2", "y + sqrt2^2"},
           {2, latest, "y + I^2", "y - 1"},
           {2, latest, "y + sqrt(8)^2", "y + 8"},
           {2, latest, "y + a^3", "y + 2*a", R"("extension": "a^2 - 2")"},
           {2, latest, "y + a*x", "y + a*x", R"("eliminate": "y")"},
           {2, latest, "p = y^2", "y^2"},
           {2, 2, "$y + ab$", "y + ab"},
           {3, latest, "$y + ab$", "y + b*a", R"("eliminate": "y")"},
           {1, 2, "y + 1/x", "refused"},
           {3, latest, "y + 1/x", "x*y + 1"},
           // The corrected misreadings.
           {1, 1, "p = y^2", "y^2"},
           {1, latest, "y(x)=x^2", "y - x^2"},
           {1, latest, "y(x)^2", "refused"},
           {1, latest, "1.5d0*y", "refused"},
       }) {
    for (unsigned edition = row.first_edition; edition <= row.last_edition; ++edition) {
      CAPTURE(row.text);
      CAPTURE(edition);
      CHECK(reading_in_edition(edition, row.text, row.members) == row.reading);
    }
  }
}

}  // namespace
}  // namespace truncres::api::test
