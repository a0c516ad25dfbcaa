#pragma once
// All of dualcover that needs only the standard library, file formats aside.
#include <dualcover/certificate/verify.hpp>
#include <dualcover/improve/solve.hpp>
#include <dualcover/model/cip_builder.hpp>
#include <dualcover/model/complement.hpp>
#include <dualcover/model/layouts.hpp>
#include <dualcover/model/problems.hpp>
#include <dualcover/model/regroup.hpp>
#include <dualcover/primal_dual/primal_dual.hpp>
