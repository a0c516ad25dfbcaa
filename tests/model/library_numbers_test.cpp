#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/rational.hpp>
#include <gmpxx.h>
#include "number_suite.hpp"

namespace number_suite {
using enum kind;
namespace mp = boost::multiprecision;

TEMPLATE_TEST_CASE("Boost's numbers give a true answer or name the overflow", "[numbers]", (with<mkpfg, mp::cpp_int>),
                   (searched<cip, mp::cpp_rational>), (with<mkpfg, mp::cpp_bin_float_50>),
                   (with<mkpfg, boost::rational<int>>)) {
    run<TestType>(40);
}

TEMPLATE_TEST_CASE("GMP's numbers give a true answer or name the overflow", "[numbers]", (with<cip, mpz_class>),
                   (searched<kpcg, mpq_class>), (with<mkpfg, double, mpz_class, mpq_class>)) {
    run<TestType>();
}
}  // namespace number_suite
