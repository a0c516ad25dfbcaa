#pragma once
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace dualcover::cli {
/// Handles the signals while it lives. One that the process was started to ignore stays ignored.
class signal_handler {
public:
    using function = void (*)(int);

    signal_handler(std::initializer_list<int> signals, function handle);
    signal_handler(const signal_handler&) = delete;
    signal_handler& operator=(const signal_handler&) = delete;
    ~signal_handler();

private:
    std::vector<std::pair<int, function>> replaced_;
};

/// While it lives, a signal that ends the process first removes the watched file. Where none is watched, the signal
/// waits, so that the file can be made or renamed undisturbed. Only one may live at a time.
class signal_cleanup {
public:
    signal_cleanup();
    signal_cleanup(const signal_cleanup&) = delete;
    signal_cleanup& operator=(const signal_cleanup&) = delete;
    ~signal_cleanup();

    void watch(std::string path);
    void forget();

private:
    std::string path_;
    std::optional<signal_handler> handler_;
};
}  // namespace dualcover::cli
