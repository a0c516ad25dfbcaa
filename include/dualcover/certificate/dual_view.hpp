#pragma once
#include <cstddef>
#include <cstdint>
#include <dualcover/certificate/certificate.hpp>
#include <iterator>
#include <span>
#include <vector>

namespace dualcover {
/// A set A of items, with the row to which y(A) belongs.
struct row_set : std::span<const std::uint32_t> {
    std::uint32_t row = 0;
};

template <class Dual>
struct set_dual {
    row_set set;
    Dual value{};
};

namespace detail {
/// Looks into a list of the result's certificate. A copy keeps the list itself, so it never dangles.
template <class T>
class borrowed_list {
public:
    explicit borrowed_list(const std::vector<T>& source) : source_(&source) {}
    borrowed_list(const borrowed_list& other) : kept_(other.list()) {}
    borrowed_list& operator=(const borrowed_list& other) {
        if (this != &other) {
            kept_ = other.list();
            source_ = nullptr;
        }
        return *this;
    }
    ~borrowed_list() = default;

    [[nodiscard]] auto begin() const { return list().begin(); }
    [[nodiscard]] auto end() const { return list().end(); }
    [[nodiscard]] const T* data() const { return list().data(); }
    [[nodiscard]] std::size_t size() const { return list().size(); }
    [[nodiscard]] bool empty() const { return list().empty(); }
    const T& operator[](std::size_t at) const { return list()[at]; }

private:
    [[nodiscard]] const std::vector<T>& list() const { return source_ != nullptr ? *source_ : kept_; }

    const std::vector<T>* source_ = nullptr;
    std::vector<T> kept_;
};

/// The pairs (A, y(A)), each set a view of the order: written out they would be quadratic.
template <class Dual>
class set_duals {
public:
    struct iterator {
        using value_type = set_dual<Dual>;
        using difference_type = std::ptrdiff_t;
        using iterator_concept = std::forward_iterator_tag;
        using iterator_category = std::input_iterator_tag;

        const row_dual<Dual>* step = nullptr;
        const std::uint32_t* order = nullptr;

        value_type operator*() const { return {{{order, step->prefix}, step->row}, step->value}; }
        iterator& operator++() {
            ++step;
            return *this;
        }
        iterator operator++(int) { return {step++, order}; }
        friend bool operator==(const iterator&, const iterator&) = default;
    };

    explicit set_duals(const certificate<Dual>& source) : steps_(source.y), order_(source.order) {}

    [[nodiscard]] iterator begin() const { return at(0); }
    [[nodiscard]] iterator end() const { return at(size()); }
    [[nodiscard]] std::size_t size() const { return steps_.size(); }
    [[nodiscard]] bool empty() const { return steps_.empty(); }
    set_dual<Dual> operator[](std::size_t position) const { return *at(position); }

private:
    [[nodiscard]] iterator at(std::size_t position) const { return {steps_.data() + position, order_.data()}; }

    borrowed_list<row_dual<Dual>> steps_;
    borrowed_list<std::uint32_t> order_;
};

template <class Dual>
struct dual_solution {
    explicit dual_solution(const certificate<Dual>& source) : y(source), z(source.z) {}

    set_duals<Dual> y;
    borrowed_list<edge_dual<Dual>> z;
};
}  // namespace detail
}  // namespace dualcover
