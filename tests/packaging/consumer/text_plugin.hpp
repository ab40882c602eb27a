#pragma once

#include <string>

std::string cusp_resultant();
