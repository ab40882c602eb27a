openapi: 3.1.0
info:
  title: truncres
  version: 1.2.0
  summary: Solutions, factors and truncated resultants of bivariate polynomials, with proof.
  description: |
    Solves two equations P(x, y) = Q(x, y) = 0, finds roots and factors, and computes the resultant
    in y modulo x^k in time nearly linear in k times the degree in y.
    Coefficients may lie in a finite field, a number field or
    Z/n, and may hold parameters. Every result is exact and proven.

    ```sh
    curl localhost:8080/v1/resultant -d '{"P":"y^2-x^3","Q":"y^2+x*y+x^2","characteristic":0,"k":7}'
    ```

    A body is read as JSON whatever its `Content-Type`, in UTF-8 or UTF-16, with or without a
    byte-order mark, or else in Windows-1252. Members may come in any order, and an optional one may
    be `null`.

    Replies are JSON, or text with `Accept: text/plain`; they may gain members. Errors are always
    `application/problem+json`. Every reply has an `X-Request-Id`, which repeats the request's own
    if it had one.
servers:
  - url: http://localhost:8080
security:
  - {}
  - apiKey: []
tags:
  - name: Operations
    description: "Each answers directly, or becomes a job when sent with `Prefer: respond-async`."
  - name: Jobs
    description: |
      Stored computations, which outlast a connection and a restart. With API keys, a job is
      visible only to the key that made it.
  - name: Operating
    description: Probes, limits, metrics and pages.

paths:
  /v1/solve:
    post:
      operationId: solve
      tags: [Operations]
      summary: The common points of two curves
      description: |
        Each isolated solution of P = Q = 0 once, with its multiplicity, over any field. The list is
        proven to be complete, and so is each digit. Text that is homogeneous in three names is read
        as projective: the last name is set to 1, and the points at infinity are included.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SolveRequest" }
            examples:
              complex:
                summary: A cusp and two complex lines
                value: { P: y^2 - x^3, Q: y^2 + x*y + x^2, characteristic: 0, digits: 6 }
              box:
                summary: The real points of a quadrant, and all points exactly
                value:
                  P: x^2 + y^2 = 1
                  Q: y = x^3
                  characteristic: 0
                  box: [[0, null], [0, null]]
                  orbits: true
              prime:
                summary: Modulo a large prime, in other names
                value: { P: s^2 = t^3 + 8, Q: s = t + 2, variables: [t, s], characteristic: 2^255 - 19 }
              projective:
                summary: Two conics that touch at infinity
                value: { P: y*z - x^2, Q: y*z - x^2 - z^2, characteristic: 0 }
              embedding:
                summary: Over a number field, with the negative root
                value: { P: y - a*x, Q: x^2 + y^2 - 3, extension: a^2 - 2, embedding: -1.4, characteristic: 0 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Solutions" }
              example:
                solutions:
                  - { x: "0", "y": "0", point: ["0", "0"], multiplicity: 4 }
                  - { x: "-0.5", x_imag: "-0.866025", "y": "1", y_imag: "0", multiplicity: 1 }
                  - { x: "-0.5", x_imag: "0.866025", "y": "1", y_imag: "0", multiplicity: 1 }
                common_factor: null
                digits: 6
                characteristic: "0"
                eliminate: "y"
                variable: x
                variables: [x, "y"]
                method: subresultants
                seconds: 0.0001
            text/plain:
              schema: { type: string }
              example: |
                x = 0, y = 0, multiplicity 4
                x ≈ -0.5 - 0.866025*I, y ≈ 1
                x ≈ -0.5 + 0.866025*I, y ≈ 1
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/roots:
    post:
      operationId: roots
      tags: [Operations]
      summary: The roots of a polynomial in one name
      description: |
        As `solve`, for one polynomial that is not zero. Entries and orbits have no y.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/RootsRequest" }
            example: { P: (x - 1)^2*(x^3 - 2), characteristic: 0, over: real, digits: 6 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Roots" }
              example:
                roots:
                  - { x: "1", point: ["1"], multiplicity: 2 }
                  - { x: "1.25992", multiplicity: 1 }
                digits: 6
                characteristic: "0"
                eliminate: "y"
                variable: x
                variables: [x]
                method: aberth
                seconds: 0.0001
            text/plain:
              schema: { type: string }
              example: |
                x = 1, multiplicity 2
                x ≈ 1.25992
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/factor:
    post:
      operationId: factor
      tags: [Operations]
      summary: The irreducible factors
      description: |
        Over the coefficient field, in any number of names, which need not be declared. Over the
        rationals a factor has coprime integer coefficients and a positive first term; elsewhere it is
        monic.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/FactorRequest" }
            example: { P: 2*(x - y)*(x^4 - y^4), characteristic: 0 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Factors" }
              example:
                unit: "2"
                factors:
                  - { factor: y - x, exponent: 2 }
                  - { factor: y + x, exponent: 1 }
                  - { factor: y^2 + x^2, exponent: 1 }
                characteristic: "0"
                eliminate: "y"
                variable: x
                variables: [x, "y"]
                method: flint
                seconds: 0.0001
            text/plain:
              schema: { type: string }
              example: |
                2*(y - x)^2*(y + x)*(y^2 + x^2)
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/gcd:
    post:
      operationId: gcd
      tags: [Operations]
      summary: The greatest common divisor
      description: |
        Normalised as a factor is, and 0 only if both are zero.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/GcdRequest" }
            example: { P: x^4 - y^4, Q: x^6 - y^6, characteristic: 0 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Gcd" }
              example:
                gcd: y^2 - x^2
                characteristic: "0"
                eliminate: "y"
                variable: x
                variables: [x, "y"]
                method: flint
                seconds: 0.0001
            text/plain:
              schema: { type: string }
              example: |
                y^2 - x^2
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/resultant:
    post:
      operationId: resultant
      tags: [Operations]
      summary: The resultant as a series
      description: |
        The determinant of the Sylvester matrix in y with P's rows first, so that
        Res(y − a, y − b) = a − b. Degrees in y are those of P and Q over the ring, before any
        truncation in x. If either is zero the result is 0. A non-zero c(x) against degree n gives
        c^n, and two non-zero constants give 1.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PairRequest" }
            examples:
              text:
                summary: Text, over the rationals
                value: { P: y^2 - x^3, Q: y^2 + x*y + x^2, characteristic: 0, k: 7 }
              lists:
                summary: Coefficients, modulo a large prime, around x = 1/2
                value:
                  P: { dense: [[0, 0, 0, -1], [], [1]] }
                  Q: { terms: [[1, 0, 2], ["-3/4", 1, 1]] }
                  characteristic: 2^255 - 19
                  k: 3
                  at: 1/2
              whole:
                summary: The whole resultant, in Singular's notation and other names
                value: { P: z2-t3, Q: z2+tz+t2, syntax: singular, eliminate: z, characteristic: 2 }
              extension:
                summary: Over the field of 256 elements, around x = a
                value:
                  P: y^2 + a*x*y + x^3
                  Q: y + x/a
                  characteristic: 2
                  extension: a^8 + a^4 + a^3 + a + 1
                  at: a
              root:
                summary: With a square root, which is adjoined
                value: { P: y^2 - x^3, Q: y - sqrt(2)*x, characteristic: 0 }
              modulus:
                summary: Modulo a composite number
                value: { P: 2*y^2 - x^3, Q: 6*y^2 + x*y + 1, modulus: 2^64 }
              parameters:
                summary: A family of curves
                value: { P: y - x^2, Q: y^2 - a*y + b*x^3, parameters: [a, b], characteristic: 0, k: 4 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Series" }
              example:
                coefficients: ["0", "0", "0", "0", "1", "1", "1"]
                valuation: 4
                exact: true
                k: 7
                characteristic: "0"
                at: "0"
                eliminate: "y"
                variable: x
                method: evaluation
                seconds: 0.00002
            text/plain:
              schema: { type: string }
              example: |
                x^4 + x^5 + x^6 + O(x^7)
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/discriminant:
    post:
      operationId: discriminant
      tags: [Operations]
      summary: The discriminant as a series
      description: |
        (−1)^(m(m−1)/2) Res(P, ∂P/∂y) / lc(P), where m ≥ 1 is the degree of P in y. The derivative
        counts as of degree m − 1 in every characteristic, and lc(P) may vanish at the point.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SingleRequest" }
            example: { P: y^2 - x^3 - x^2, characteristic: 0 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Series" }
              example:
                coefficients: ["0", "0", "4", "4"]
                valuation: 2
                exact: true
                k: null
                characteristic: "0"
                at: "0"
                eliminate: "y"
                variable: x
                method: moroz-schost
                seconds: 0.00002
            text/plain:
              schema: { type: string }
              example: |
                4*x^2 + 4*x^3
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/leading-term:
    post:
      operationId: leadingTerm
      tags: [Operations]
      summary: The first non-zero term of the resultant
      description: |
        Its valuation is the total intersection multiplicity of the two curves on the line x = at,
        the point at infinity included. The cost follows the valuation, so `k` is not needed; given
        `k`, the search stops there.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PairRequest" }
            example: { P: y^2 - x^3, Q: y^2 + x*y + x^2, characteristic: 0 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/LeadingTerm" }
              example:
                valuation: 4
                coefficient: "1"
                k: null
                characteristic: "0"
                at: "0"
                eliminate: "y"
                variable: x
                method: evaluation
                seconds: 0.00002
            text/plain:
              schema: { type: string }
              example: |
                x^4 + O(x^5)
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/pseudo-inverse:
    post:
      operationId: pseudoInverse
      tags: [Operations]
      summary: The least power of x that P and Q generate
      description: |
        The least t, with U and V such that U P + V Q = x^t modulo x^(t+1), deg U < deg Q and
        deg V < deg P in y. Given `k`, only t < k is looked for. With `at`, x stands for x − at, in
        the rows of U and V too.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PseudoInverseRequest" }
            example: { P: y - x^2, Q: y + x^2, characteristic: 0 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PseudoInverse" }
              example:
                t: 2
                U: { dense: [["-1/2"]] }
                V: { dense: [["1/2"]] }
                k: null
                characteristic: "0"
                at: "0"
                eliminate: "y"
                variable: x
                method: moroz-schost
                seconds: 0.00002
            text/plain:
              schema: { type: string }
              example: |
                t = 2
                U = -1/2
                V = 1/2
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/multiplicity:
    post:
      operationId: multiplicity
      tags: [Operations]
      summary: How often two curves meet at one point
      description: |
        The dimension of the local ring at `point` modulo P and Q. It is 0 unless both curves pass
        through the point, and infinite if they share a component through it. What they do elsewhere
        does not count, even on the same vertical line. Without Q it is the Milnor number of P: the
        multiplicity of its two partial derivatives.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/MultiplicityRequest" }
            examples:
              origin:
                summary: A cusp and two lines
                value: { P: y^2 - x^3, Q: y^2 + x*y + x^2, characteristic: 0, point: [0, 0] }
              milnor:
                summary: The Milnor number at an irrational point
                value: { P: y^2 - (x^2 - 2)^3, characteristic: 0, extension: a^2 - 2, point: [a, 0] }
              infinite:
                summary: A common component
                value: { P: x*y, Q: y^2 + y, characteristic: 7 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Multiplicity" }
              example:
                multiplicity: 4
                point: ["0", "0"]
                characteristic: "0"
                eliminate: "y"
                variable: x
                variables: [x, "y"]
                method: bounds
                seconds: 0.00002
            text/plain:
              schema: { type: string }
              example: |
                4
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/subresultants:
    post:
      operationId: subresultants
      tags: [Operations]
      summary: The subresultants as series
      description: |
        S_j for each j below both degrees m and n in y, or for j = `index`. Take the matrix with the
        rows y^(n−j−1) P, …, P, y^(m−j−1) Q, …, Q. The coefficient of y^l in S_j is its minor at the
        columns y^(m+n−j−1), …, y^(j+1) and y^l, so S_0 is the resultant. With `at`, x stands for
        x − at.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SubresultantsRequest" }
            examples:
              one:
                summary: The first subresultant
                value: { P: y^2 - x^3, Q: y^2 + x*y + x^2, characteristic: 0, index: 1 }
              all:
                summary: All of them, truncated and with a parameter
                value: { P: y^3 - x, Q: y^3 + a*x*y^2 + y, parameters: [a], characteristic: 0, k: 3 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Subresultants" }
              example:
                subresultants: [{ index: 1, dense: [["0", "0", "1", "1"], ["0", "1"]] }]
                exact: true
                k: null
                characteristic: "0"
                at: "0"
                eliminate: "y"
                variable: x
                method: euclid
                seconds: 0.00002
            text/plain:
              schema: { type: string }
              example: |
                S1 = x*y + x^3 + x^2
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/inspect:
    post:
      operationId: inspect
      tags: [Operations]
      summary: How a request is read, and what it would cost
      description: |
        Reads a request for any operation and computes nothing. One whose estimated memory or
        length of result is over the limits is described all the same.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InspectRequest" }
            example: { P: y² = x³, Q: y − x/2, characteristic: 0, k: 4 }
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Inspection" }
              example:
                operation: resultant
                P:
                  form: text
                  term_count: 2
                  degree_y: 2
                  degree_x: 3
                  text: y^2 - x^3
                  terms: [["1", 0, 2], ["-1", 3, 0]]
                Q:
                  form: text
                  term_count: 2
                  degree_y: 1
                  degree_x: 1
                  text: y - 1/2*x
                  terms: [["1", 0, 1], ["-1/2", 1, 0]]
                k: 4
                characteristic: "0"
                at: "0"
                eliminate: "y"
                variable: x
                method: evaluation
                estimate: { seconds: 0.00002, memory_bytes: 70000, reply_bytes: 400 }
                within_limits: true
            text/plain:
              schema: { type: string }
              example: |
                P = y^2 - x^3
                  2 terms, degree 2 in y and 3 in x
                Q = y - 1/2*x
                  2 terms, degree 1 in y and 1 in x
                resultant over the rationals, eliminating y, in powers of x, k = 4
                method: evaluation
                estimate: 2e-05 s, 68.36 KiB
        "202": { $ref: "#/components/responses/Accepted" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "504": { $ref: "#/components/responses/TimedOut" }
        default: { $ref: "#/components/responses/OtherProblem" }

  /v1/jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/JobId"
    get:
      operationId: getJob
      tags: [Jobs]
      summary: A job's state and progress
      parameters:
        - $ref: "#/components/parameters/Wait"
      responses:
        "200": { $ref: "#/components/responses/Job" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "404": { $ref: "#/components/responses/NoSuchJob" }
        "503": { $ref: "#/components/responses/Unavailable" }
    delete:
      operationId: deleteJob
      tags: [Jobs]
      summary: Cancel a live job, or remove an ended one
      responses:
        "200":
          $ref: "#/components/responses/Job"
          description: The job was live, and is now cancelled.
        "204":
          description: The job had ended, and is now removed with its result.
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "404": { $ref: "#/components/responses/NoSuchJob" }
        "503": { $ref: "#/components/responses/Unavailable" }

  /v1/jobs/{id}/result:
    parameters:
      - $ref: "#/components/parameters/JobId"
    get:
      operationId: getJobResult
      tags: [Jobs]
      summary: A job's result
      description: |
        The status and body that the direct call would have had. `Accept` chooses JSON or text; if
        it names neither, the submission's choice holds.
      parameters:
        - $ref: "#/components/parameters/Wait"
      responses:
        "200":
          description: The result.
          headers:
            Cache-Control: { $ref: "#/components/headers/NoStore" }
            Vary: { $ref: "#/components/headers/VaryAccept" }
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Solutions"
                  - $ref: "#/components/schemas/Roots"
                  - $ref: "#/components/schemas/Factors"
                  - $ref: "#/components/schemas/Gcd"
                  - $ref: "#/components/schemas/Series"
                  - $ref: "#/components/schemas/LeadingTerm"
                  - $ref: "#/components/schemas/PseudoInverse"
                  - $ref: "#/components/schemas/Multiplicity"
                  - $ref: "#/components/schemas/Subresultants"
                  - $ref: "#/components/schemas/Inspection"
            text/plain:
              schema: { type: string }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }
        "404": { $ref: "#/components/responses/NoSuchJob" }
        "503": { $ref: "#/components/responses/Unavailable" }
        "409":
          $ref: "#/components/responses/OtherProblem"
          description: "`job-not-ended` or `job-cancelled`: there is no result yet, or will be none."
        default:
          $ref: "#/components/responses/OtherProblem"
          description: |
            The problem that the job failed with: one of the direct call's, 500 `job-crashed` if its
            process died three times, or 500 `internal-error` if its worker was too old for it.

  /v1/limits:
    get:
      operationId: getLimits
      tags: [Operating]
      summary: The limits in force
      responses:
        "200":
          description: Each is set by a flag of `truncres serve`, but for those on extensions and parameters.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Limits" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }

  /healthz:
    get:
      operationId: getHealth
      tags: [Operating]
      summary: Whether the process is alive
      security: []
      responses:
        "200":
          description: It is. The answer comes at once, however busy the workers are.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Status" }
              example: { status: ok }

  /readyz:
    get:
      operationId: getReadiness
      tags: [Operating]
      summary: Whether the server takes work
      security: []
      responses:
        "200":
          description: It does.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Status" }
              example: { status: ready }
        "503":
          $ref: "#/components/responses/Unavailable"
          description: "`draining`: it is shutting down."

  /metrics:
    get:
      operationId: getMetrics
      tags: [Operating]
      summary: Metrics for Prometheus
      responses:
        "200":
          description: Requests, latency, queued and running work and memory, in the text format.
          content:
            text/plain:
              schema: { type: string }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "403": { $ref: "#/components/responses/Forbidden" }

  /:
    get:
      operationId: getPlayground
      tags: [Operating]
      summary: The playground
      security: []
      responses:
        "200":
          description: A page for trying the operations.
          content:
            text/html:
              schema: { type: string }

  /docs:
    get:
      operationId: getReference
      tags: [Operating]
      summary: This reference
      security: []
      responses:
        "200":
          description: This document as a page.
          content:
            text/html:
              schema: { type: string }

  /openapi.yaml:
    get:
      operationId: getOpenapi
      tags: [Operating]
      summary: This document
      security: []
      responses:
        "200":
          description: The OpenAPI description.
          content:
            application/yaml:
              schema: { type: string }

components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: Needed for `/v1/` and `/metrics` only if the server was started with keys.

  parameters:
    Prefer:
      name: Prefer
      in: header
      description: |
        `respond-async` makes a job of the request. With `wait=N` beside it, the 202 is held back
        until the job ends, for at most N seconds.
      schema: { type: string }
    Wait:
      name: Prefer
      in: header
      description: "`wait=N` holds the answer back until the job ends, for at most N seconds."
      schema: { type: string }
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: For a job. The same key, operation and body give the same job again.
      schema: { type: string, minLength: 1, maxLength: 255 }
    JobId:
      name: id
      in: path
      required: true
      description: From the answer to the submission.
      schema: { type: string }

  headers:
    NoStore:
      description: "`no-store`, on every reply about a job."
      schema: { type: string }
    VaryAccept:
      description: Names `Accept`, which chooses the form of a result.
      schema: { type: string }

  responses:
    Accepted:
      description: The request is valid, and is stored as a job.
      headers:
        Cache-Control: { $ref: "#/components/headers/NoStore" }
        Vary: { $ref: "#/components/headers/VaryAccept" }
        Location:
          description: The path of the job.
          schema: { type: string }
        Preference-Applied:
          description: "`respond-async`"
          schema: { type: string }
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Job" }
    Job:
      description: The job.
      headers:
        Cache-Control: { $ref: "#/components/headers/NoStore" }
        Vary: { $ref: "#/components/headers/VaryAccept" }
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Job" }
    BadRequest:
      description: |
        `invalid-json`: the body is empty or no JSON. `malformed-request`: the message is not valid
        HTTP, as when HTTP/1.1 comes with no `Host` or with two, or HTTP/1.0 with a chunked body.
        `invalid-idempotency-key`: the key is empty or too long.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Unauthorized:
      description: |
        `unauthorized`: the server has API keys, and `Authorization: Bearer` gives none of them.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Forbidden:
      description: |
        `forbidden-origin`: a web page sent the request, and its origin is not allowed; or the
        server has no keys, and a browser reached it by a host name that is not its own.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    NoSuchJob:
      description: |
        `job-not-found`: the job is unknown, expired, removed or another key's.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    TooLarge:
      description: |
        `body-too-large`: the body is over its limit.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Invalid:
      description: |
        `invalid-request`: a member is unknown, repeated, missing or wrong. `invalid-text`: a
        polynomial or formula cannot be read, or could mean two things. `limit-exceeded`: the detail
        gives the limit and what was asked for. `idempotency-key-reused`: the key came with another
        request before.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
          example:
            type: urn:truncres:problem:invalid-text
            title: The text cannot be read
            status: 422
            detail: "P: line 1, column 5: this '(' is never closed"
            cause: this '(' is never closed
            pointer: /P
            line: 1
            column: 5
    Unavailable:
      description: |
        Try again later: `queue-full`, `too-many-connections`, `draining`, `cancelled` (by a
        shutdown), `out-of-memory`, `no-process`, `job-store-full` or `job-store-unavailable`.
      headers:
        Retry-After:
          description: Seconds to wait.
          schema: { type: integer }
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    TimedOut:
      description: |
        `timeout`: the computation passed its deadline and was stopped.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    OtherProblem:
      description: |
        404 `not-found`. 405 `method-not-allowed`, with `Allow`. 408 `request-timeout`: the request
        came too slowly. 415 `unsupported-encoding`: the body is compressed.
        431 `header-too-large`. 500 `internal-error`, or `computation-crashed`: the process that
        computed this request died.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }

  schemas:
    Number:
      description: |
        An exact number. A JSON number keeps every digit, and `0.1` is 1/10. A string may hold an
        integer, a fraction, a decimal, a hexadecimal integer or a formula: `"-3/4"`, `"0x10001"`,
        `"2^255 - 19"`. A coefficient may also be text in the generator and the parameters:
        `"3/2*a^2*b - 1"`.
      type: [number, string]

    Polynomial:
      description: |
        Text, coefficients in one of two forms, or an earlier result. Text may have denominators, and
        then stands for its numerator in lowest terms.

        Text is read as computer algebra systems and LaTeX print it, and as people type it, with
        prompts, labels and comments. What could mean two things is refused, with its line and
        column. The page `/docs` gives the grammar, under "Polynomials as text".
      oneOf:
        - type: string
        - $ref: "#/components/schemas/Dense"
        - $ref: "#/components/schemas/Terms"
        - $ref: "#/components/schemas/EarlierResult"

    EarlierResult:
      description: |
        The reply of `resultant` or `discriminant` if it is `exact`, of `subresultants` with one
        `index`, or of `factor` or `gcd`. Its ring is the request's, unless that names one.
      type: object
      required: [characteristic, variable, eliminate]

    Dense:
      type: object
      required: [dense]
      additionalProperties: false
      properties:
        dense:
          description: |
            `dense[j][i]` is the coefficient of y^j x^i. Rows may differ in length or be empty.
          type: array
          items:
            type: array
            items: { $ref: "#/components/schemas/Number" }

    Terms:
      type: object
      required: [terms]
      additionalProperties: false
      properties:
        terms:
          description: "`[c, i, j]` is the term c x^i y^j. Like terms add up."
          type: array
          items: { $ref: "#/components/schemas/Term" }

    Term:
      description: A coefficient, the exponent of x and the exponent of y.
      type: array
      prefixItems:
        - $ref: "#/components/schemas/Number"
        - { type: [integer, string], minimum: 0 }
        - { type: [integer, string], minimum: 0 }
      minItems: 3
      maxItems: 3

    Request:
      description: |
        What every request holds. It needs `characteristic`, unless it has a `modulus` or an operand
        that is an earlier result. An unknown or
        repeated member is refused.
      type: object
      required: [P]
      properties:
        P: { $ref: "#/components/schemas/Polynomial" }
        characteristic:
          description: 0 for the rationals, or a prime.
          type: [number, string, "null"]
        extension:
          description: |
            An irreducible polynomial in one name, the generator, which is adjoined to the field.
            It need not be monic. Over the rationals, `I` or one square root such as `sqrt(2)` is
            adjoined without it.
          type: [string, "null"]
        eliminate:
          description: |
            The name in text that plays the part of y. It must be given if every polynomial is text
            without a y. `Y` stands for `y`, and `X` for `x`, where the small letter does not occur.
          type: [string, "null"]
          default: "y"
        variable:
          description: |
            The name in text that plays the part of x. By default the one other name that occurs,
            or else `x` (`y` if `x` is eliminated). Of several it is `x`, else `y`, else the first in
            the order of code points.
          type: [string, "null"]
        syntax:
          description: "`singular` reads `x2y3` as x^2*y^3. Otherwise `x2` is a name."
          enum: [standard, singular, null]
          default: standard
        timeout:
          description: Seconds until the computation is stopped. The server's limit caps it.
          type: [number, string, "null"]
          exclusiveMinimum: 0

    AnyRing:
      description: For the operations that need no field.
      type: object
      properties:
        modulus:
          description: |
            Any integer n from 2, for the ring Z/n. It excludes `characteristic` and `extension`.
          type: [number, string, "null"]
        parameters: { $ref: "#/components/schemas/Parameters" }

    Parameters:
      description: |
        The names that coefficients are polynomials in, as a list or with commas between. If
        `eliminate` is given, further names in the text become parameters too. Degrees and
        valuations are those for generic values.
      type: [array, string, "null"]
      items: { type: string }

    Truncation:
      type: object
      properties:
        k:
          description: The number of terms. Without it, all of them.
          type: [integer, string, "null"]
          minimum: 1
        at:
          description: Expand in powers of (x − at). It may hold the generator, but no parameter.
          type: [number, string, "null"]
          default: 0

    SecondOperand:
      type: object
      required: [Q]
      properties:
        Q: { $ref: "#/components/schemas/Polynomial" }

    SingleRequest:
      allOf:
        - $ref: "#/components/schemas/Request"
        - $ref: "#/components/schemas/AnyRing"
        - $ref: "#/components/schemas/Truncation"

    PairRequest:
      allOf:
        - $ref: "#/components/schemas/SingleRequest"
        - $ref: "#/components/schemas/SecondOperand"

    PseudoInverseRequest:
      allOf:
        - $ref: "#/components/schemas/Request"
        - $ref: "#/components/schemas/Truncation"
        - $ref: "#/components/schemas/SecondOperand"

    Unknowns:
      type: object
      properties:
        variables:
          description: |
            The names that play x and y. Without it x comes first and y second if they occur, and
            other names fill the places left in the order of code points. For `solve`, a third is
            the name of a projective curve that is set to 1.
          type: [array, string, "null"]
          items: { type: string }

    Listing:
      description: Which points to list, and how.
      type: object
      properties:
        over:
          description: |
            `field` takes the points whose coordinates lie in the coefficient field. That is the
            default in characteristic p, `real` with a `box`, and else `complex`.
          enum: [complex, real, field, null]
        digits:
          description: A decimal is within 10^(1 − digits) times the coordinate's modulus of it.
          type: [integer, string, "null"]
          minimum: 1
          maximum: 100000
          default: 17
        box:
          description: |
            A closed interval for each coordinate, decided exactly; `null` is no bound. Only real
            points inside are listed.
          type: [array, "null"]
          items:
            type: [array, "null"]
            items: { type: [number, string, "null"] }
            minItems: 2
            maxItems: 2
        orbits:
          description: |
            Also describe every solution over the algebraic closure exactly, whatever `over` and
            `box` say.
          type: [boolean, "null"]
          default: false
        embedding:
          description: |
            A number near the root that the generator of a number field stands for: `-1.4`,
            `"1 + 2*I"` or `[1, 2]`. By default the largest real root, or else the one with the
            largest imaginary part, and then real part.
          type: [number, string, array, "null"]

    Projective:
      type: object
      properties:
        projective:
          description: Also list the points at infinity, unless there is a `box`.
          type: [boolean, "null"]
          default: false

    RootsRequest:
      allOf:
        - $ref: "#/components/schemas/Request"
        - $ref: "#/components/schemas/Unknowns"
        - $ref: "#/components/schemas/Listing"

    SolveRequest:
      allOf:
        - $ref: "#/components/schemas/RootsRequest"
        - $ref: "#/components/schemas/SecondOperand"
        - $ref: "#/components/schemas/Projective"

    FactorRequest:
      allOf:
        - $ref: "#/components/schemas/Request"
        - $ref: "#/components/schemas/Unknowns"
        - type: object
          properties:
            parameters: { $ref: "#/components/schemas/Parameters" }

    GcdRequest:
      allOf:
        - $ref: "#/components/schemas/FactorRequest"
        - $ref: "#/components/schemas/SecondOperand"

    MultiplicityRequest:
      allOf:
        - $ref: "#/components/schemas/Request"
        - $ref: "#/components/schemas/Unknowns"
        - type: object
          properties:
            Q: { $ref: "#/components/schemas/Polynomial" }
            point: { $ref: "#/components/schemas/Point" }

    SubresultantsRequest:
      allOf:
        - $ref: "#/components/schemas/PairRequest"
        - type: object
          properties:
            index: { $ref: "#/components/schemas/Index" }

    InspectRequest:
      allOf:
        - $ref: "#/components/schemas/SingleRequest"
        - $ref: "#/components/schemas/Unknowns"
        - $ref: "#/components/schemas/Listing"
        - $ref: "#/components/schemas/Projective"
        - type: object
          properties:
            Q: { $ref: "#/components/schemas/Polynomial" }
            point: { $ref: "#/components/schemas/Point" }
            index: { $ref: "#/components/schemas/Index" }
            operation:
              description: |
                What to estimate. By default that is the operation that takes `point` or `index`, if
                one is given; `solve`, or without Q `roots`, if one of their members is;
                else the resultant; and without Q, the discriminant.
              $ref: "#/components/schemas/Computation"

    Point:
      description: |
        The values of the two names, in their order or by name: `[1, 2]`, `{"y": 2, "z": 1}`. By default
        the origin.
      type: [array, object, "null"]
      additionalProperties: { $ref: "#/components/schemas/Number" }
      items: { $ref: "#/components/schemas/Number" }
      minItems: 2
      maxItems: 2

    Index:
      description: Which subresultant, from 0 to below both degrees in y. Without it, all of them.
      type: [integer, string, "null"]
      minimum: 0

    Computation:
      type: string
      enum:
        [solve, roots, factor, gcd, resultant, discriminant, leading-term, pseudo-inverse,
         multiplicity, subresultants]

    Element:
      description: |
        A residue from 0 to below the prime or modulus, or an integer or a fraction `n/d` in lowest
        terms. With a generator or parameters, an expanded sum of such numbers times powers of those
        names, as in `3/2*a^2*b - 4*c + 1`. It is reduced modulo the extension, and zero is `0`.
      type: string
      pattern: ^(0|-?[^ 0+-][^ +-]*( [+-] [^ 0+-][^ +-]*)*)$

    Expansion:
      description: Which terms of the series were asked for.
      type: object
      required: [k, at]
      properties:
        k: { type: [integer, "null"] }
        at: { $ref: "#/components/schemas/Element" }

    Setting:
      description: How the request was understood.
      type: object
      required: [characteristic, eliminate, variable, method]
      properties:
        characteristic:
          description: It is `null` beside a `modulus`.
          type: [string, "null"]
          pattern: ^[0-9]+$
        extension:
          description: Monic and expanded. Present only if there is one, declared or adjoined.
          type: string
        generator:
          description: The name in `extension`. That of an adjoined root is `I`, `sqrt2` or `sqrtm3`.
          type: string
        modulus:
          description: Present only if the request has one.
          type: string
          pattern: ^[0-9]+$
        parameters:
          description: Present only if there are any. Those that were declared come first.
          type: array
          items: { type: string }
        eliminate: { type: string }
        variable: { type: string }
        variables:
          description: The names that played x and y, for the operations that take them.
          type: array
          items: { type: string }
        method:
          description: |
            What computed the result; for `inspect`, what is expected to. Today that is
            `moroz-schost` (series), `evaluation` (and interpolation), `sparse` (a remainder
            sequence on lists of terms), `euclid` (one on series), or `bounds` if the exponents left
            nothing to compute. `solve`, `roots`, `factor` and `gcd` have names of their own.
          type: string
        warnings:
          description: |
            Present only if reading the text made a choice that may not have been meant, such as
            dropping a label. Each is a sentence for people to read.
          type: array
          minItems: 1
          items: { type: string }

    Seconds:
      description: The wall time from the parsed input to the finished result.
      type: number
      minimum: 0

    Decimal:
      description: A number in the notation of JSON. Both parts of a complex one end at one place.
      type: string
      pattern: ^-?[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?$

    Solution:
      description: |
        Decimals are there in characteristic 0, with more digits where two entries would be written
        alike. The imaginary parts are there exactly if the point, or the generator, is not real.
      type: object
      required: [multiplicity]
      additionalProperties: false
      properties:
        x: { $ref: "#/components/schemas/Decimal" }
        x_imag: { $ref: "#/components/schemas/Decimal" }
        "y": { $ref: "#/components/schemas/Decimal" }
        y_imag: { $ref: "#/components/schemas/Decimal" }
        point:
          description: Present exactly if all coordinates lie in the coefficient field.
          type: array
          items: { $ref: "#/components/schemas/Element" }
        multiplicity: { type: integer, minimum: 1 }
        at_infinity:
          description: With `projective`. If it is true, x and y are a direction, (1, m) or (0, 1).
          type: boolean
        orbit:
          description: Its place in `orbits`.
          type: integer

    Orbit:
      description: |
        A set of conjugate points. As `root` runs over the roots of `polynomial`, which is
        irreducible, x and y run over them, each once. Either is a polynomial in `root`, or a
        quotient `(…)/(…)` of two.
      type: object
      required: [degree, polynomial, x, multiplicity]
      additionalProperties: false
      properties:
        degree: { type: integer, minimum: 1 }
        polynomial: { type: string }
        x: { type: string }
        "y": { type: string }
        multiplicity: { type: integer, minimum: 1 }
        at_infinity: { type: boolean }

    Listed:
      description: What comes with a list of points.
      allOf:
        - type: object
          required: [seconds]
          properties:
            orbits:
              description: If they were asked for, by ascending degree.
              type: array
              items: { $ref: "#/components/schemas/Orbit" }
            root:
              description: The name in `orbits`; t, unless the request uses that.
              type: string
            digits:
              description: In characteristic 0.
              type: integer
            embedding:
              description: The root that the generator of a number field stood for.
              type: string
            seconds: { $ref: "#/components/schemas/Seconds" }
        - $ref: "#/components/schemas/Setting"

    Solutions:
      allOf:
        - type: object
          required: [solutions, common_factor]
          properties:
            solutions:
              description: The real ones first, and each kind in ascending order.
              type: array
              items: { $ref: "#/components/schemas/Solution" }
            common_factor:
              description: |
                The gcd, or `null` if that is a constant other than zero. Points on it are left
                out, with a warning.
              type: [string, "null"]
        - $ref: "#/components/schemas/Listed"

    Roots:
      allOf:
        - type: object
          required: [roots]
          properties:
            roots:
              type: array
              items: { $ref: "#/components/schemas/Solution" }
        - $ref: "#/components/schemas/Listed"

    Factors:
      description: The unit times the powers is P. Zero has the unit 0, and no factors.
      allOf:
        - type: object
          required: [unit, factors, seconds]
          properties:
            unit: { $ref: "#/components/schemas/Element" }
            factors:
              description: By ascending total degree.
              type: array
              items: { $ref: "#/components/schemas/Factor" }
            seconds: { $ref: "#/components/schemas/Seconds" }
        - $ref: "#/components/schemas/Setting"

    Factor:
      type: object
      required: [factor, exponent]
      properties:
        factor: { type: string }
        exponent: { type: integer, minimum: 1 }

    Gcd:
      allOf:
        - type: object
          required: [gcd, seconds]
          properties:
            gcd: { type: string }
            seconds: { $ref: "#/components/schemas/Seconds" }
        - $ref: "#/components/schemas/Setting"

    Series:
      allOf:
        - type: object
          required: [coefficients, valuation, exact, seconds]
          properties:
            coefficients:
              description: |
                Lowest first. Exactly k; without `k`, up to the last non-zero one, so none for zero.
              type: array
              items: { $ref: "#/components/schemas/Element" }
            valuation:
              description: The index of the first non-zero coefficient, or `null` if all are zero.
              type: [integer, "null"]
            exact:
              description: |
                Whether a degree bound proves that no later term exists. It tells zero from zero
                modulo x^k.
              type: boolean
            seconds: { $ref: "#/components/schemas/Seconds" }
        - $ref: "#/components/schemas/Expansion"
        - $ref: "#/components/schemas/Setting"

    LeadingTerm:
      description: Both members are `null` if the resultant is zero (modulo x^k, given `k`).
      allOf:
        - type: object
          required: [valuation, coefficient, seconds]
          properties:
            valuation: { type: [integer, "null"] }
            coefficient:
              oneOf: [{ $ref: "#/components/schemas/Element" }, { type: "null" }]
            seconds: { $ref: "#/components/schemas/Seconds" }
        - $ref: "#/components/schemas/Expansion"
        - $ref: "#/components/schemas/Setting"

    PseudoInverse:
      description: All three members are `null` if there is no such t (below `k`, if given).
      allOf:
        - type: object
          required: [t, U, V, seconds]
          properties:
            t: { type: [integer, "null"] }
            U:
              oneOf: [{ $ref: "#/components/schemas/Dense" }, { type: "null" }]
            V:
              oneOf: [{ $ref: "#/components/schemas/Dense" }, { type: "null" }]
            seconds: { $ref: "#/components/schemas/Seconds" }
        - $ref: "#/components/schemas/Expansion"
        - $ref: "#/components/schemas/Setting"

    Multiplicity:
      allOf:
        - type: object
          required: [multiplicity, point, seconds]
          properties:
            multiplicity:
              description: It is `null` if infinite.
              type: [integer, "null"]
            point: { $ref: "#/components/schemas/Point" }
            seconds: { $ref: "#/components/schemas/Seconds" }
        - $ref: "#/components/schemas/Setting"

    Subresultants:
      allOf:
        - type: object
          required: [subresultants, exact, seconds]
          properties:
            subresultants:
              description: Lowest index first. None if P or Q is zero, or of degree 0 in y.
              type: array
              items: { $ref: "#/components/schemas/Subresultant" }
            exact:
              description: Whether a degree bound proves that none of them has a later term.
              type: boolean
            seconds: { $ref: "#/components/schemas/Seconds" }
        - $ref: "#/components/schemas/Expansion"
        - $ref: "#/components/schemas/Setting"

    Subresultant:
      type: object
      required: [index, dense]
      properties:
        index: { type: integer }
        dense:
          description: |
            `dense[j][i]` is the coefficient of y^j x^i. No row ends in a zero, and the last row is
            not empty, so zero is `[]`.
          type: array
          items:
            type: array
            items: { $ref: "#/components/schemas/Element" }

    Inspection:
      description: Of `k`, `at`, `point` and `index` it has those that the operation takes.
      allOf:
        - type: object
          required: [operation, P, Q, estimate, within_limits]
          properties:
            operation: { $ref: "#/components/schemas/Computation" }
            P: { $ref: "#/components/schemas/Reading" }
            Q:
              oneOf: [{ $ref: "#/components/schemas/Reading" }, { type: "null" }]
            k: { type: [integer, "null"] }
            at: { $ref: "#/components/schemas/Element" }
            point: { $ref: "#/components/schemas/Point" }
            index: { $ref: "#/components/schemas/Index" }
            estimate:
              type: object
              required: [seconds, memory_bytes, reply_bytes]
              properties:
                seconds:
                  description: On one core; an order of magnitude.
                  type: number
                memory_bytes:
                  description: The peak, by which the request is admitted.
                  type: integer
                reply_bytes: { type: integer }
            within_limits:
              description: |
                Whether the estimate is within this server's limits. Work whose memory is estimated
                over them is tried all the same.
              type: boolean
        - $ref: "#/components/schemas/Setting"

    Reading:
      description: A polynomial as it was read, reduced into the ring and not shifted by `at`.
      type: object
      required: [form, term_count, degree_y, degree_x, text, terms]
      properties:
        form: { type: string, enum: [text, dense, terms, result] }
        term_count: { type: integer }
        degree_y:
          description: In the eliminated variable; −1 for zero.
          type: integer
        degree_x: { type: integer }
        text:
          description: Expanded. It is `null`, as `terms` is, past about 100 kB.
          type: [string, "null"]
        terms:
          type: [array, "null"]
          items: { $ref: "#/components/schemas/Term" }

    Job:
      type: object
      required: [id, operation, state, progress, attempts, created]
      properties:
        id: { type: string }
        operation: { type: string }
        state: { type: string, enum: [queued, running, succeeded, failed, cancelled] }
        progress: { type: number, minimum: 0, maximum: 1 }
        attempts:
          description: How often computing has begun.
          type: integer
        created: { type: string, format: date-time }
        started: { type: string, format: date-time }
        ended: { type: string, format: date-time }
        expires:
          description: When an ended job will be removed.
          type: string
          format: date-time
        result:
          description: The path of the result, once the job has succeeded or failed.
          type: string
        error:
          description: Why the job failed.
          $ref: "#/components/schemas/Problem"

    Limits:
      type: object
      properties:
        body_bytes: { type: integer, description: "The size of a request body." }
        nesting: { type: integer, description: "Levels of brackets." }
        degree: { type: integer, description: "In either variable." }
        k: { type: integer, description: "The terms of a series, also without `k`." }
        prime_bits: { type: integer, description: "The length of the characteristic or modulus." }
        extension_degree: { type: integer, description: "Of an extension of a prime field." }
        rational_extension_degree: { type: integer, description: "Of a number field." }
        parameters: { type: integer, description: "The number of parameters." }
        number_bits: { type: integer, description: "The length of a numerator or denominator." }
        expansion_bytes: { type: integer, description: "The size of one product or power in text." }
        memory_bytes: { type: integer, description: "The peak of one request." }
        timeout_seconds: { type: [number, "null"], description: "The cap on a direct call, if any." }
        memory_budget_bytes: { type: integer, description: "For all requests together." }
        threads: { type: integer, description: "Threads for computing." }
        queue_length: { type: integer, description: "Computations that may wait." }
        header_bytes: { type: integer, description: "The request line and headers." }
        connections: { type: integer, description: "Open at once." }
        idle_timeout_seconds: { type: number, description: "Silence that ends a connection." }
        min_bytes_per_second: { type: integer, description: "The slowest transfer allowed." }
        job_timeout_seconds: { type: number, description: "The cap on a job; 0 for none." }
        job_ttl_seconds: { type: number, description: "How long an ended job is kept." }
        job_store_bytes: { type: integer, description: "The size of the job store." }

    Status:
      type: object
      required: [status]
      properties:
        status: { type: string }

    Remedy:
      type: object
      required: [purpose, changes]
      properties:
        purpose:
          description: When it applies, as a clause such as "to eliminate 't'". It may be empty.
          type: string
        changes:
          description: They go together.
          type: array
          items: { $ref: "#/components/schemas/Change" }

    Change:
      type: object
      required: [action, member]
      properties:
        action:
          description: |
            A program can carry out `set` and `remove`. With `give`, `lower` and `raise` the value is
            the user's to choose.
          type: string
          enum: [set, give, remove, lower, raise]
        member:
          description: A member of the request.
          type: string
        value:
          description: What to `set` it to; with `give`, an example.
          type: [string, array]
          items: { type: string }

    Problem:
      description: An error, as RFC 9457 describes it.
      type: object
      required: [type, title, status, detail]
      properties:
        type:
          description: "`urn:truncres:problem:` and a name that never changes. Match on this."
          type: string
        title: { type: string }
        status: { type: integer }
        detail:
          description: Where the fault is, its `cause` and its `remedies`, for people to read.
          type: string
        cause:
          description: What is wrong, for a program that words the place and the remedies itself.
          type: string
        remedies:
          description: Alternatives, the likeliest first. Present only if there are any.
          type: array
          minItems: 1
          items: { $ref: "#/components/schemas/Remedy" }
        pointer:
          description: A JSON pointer to the part of the request at fault.
          type: string
        line:
          description: Within the text at `pointer`; for `invalid-json`, within the body.
          type: integer
          minimum: 1
        column:
          description: In Unicode code points.
          type: integer
          minimum: 1
