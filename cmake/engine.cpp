// The searches of `solve`, built once for the target dualcover::compiled.
#include <dualcover/improve/engine_run.hpp>
