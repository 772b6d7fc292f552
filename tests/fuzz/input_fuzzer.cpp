// The libFuzzer target for lengths, jobs, cut lists and workbooks. PROPERTY names a function of
// properties.hpp.
#include <cstdint>

#include "fuzz/properties.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    cutbridge::fuzz::PROPERTY({reinterpret_cast<const char*>(data), size});
    return 0;
}
