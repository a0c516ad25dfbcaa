#pragma once
#include <cstddef>
#include <dualcover/model/concepts.hpp>
#include <dualcover/model/error.hpp>
#include <memory>
#include <ranges>
#include <utility>
#include <vector>

namespace dualcover::detail {
inline constexpr index no_item = ~index{0};

/// The items of vertices that have small whole numbers for names.
class items_by_id {
public:
    void add(std::size_t id, index item) {
        if (id >= items_.size()) { items_.resize(id + 1, no_item); }
        items_[id] = item;
    }
    [[nodiscard]] index find(std::size_t id) const { return id < items_.size() ? items_[id] : no_item; }

private:
    std::vector<index> items_;
};

/// What the graph adaptors share: vertices numbered as items, and the way back.
template <class Vertex, class Lookup>
class numbered_vertices {
public:
    /// The number of items.
    [[nodiscard]] std::size_t size() const { return tables_->vertices.size(); }

    [[nodiscard]] Vertex vertex(std::size_t item) const {
        if (item >= size()) { fail({"item", item}, "the graph has no such vertex"); }
        return tables_->vertices[item];
    }

    /// The vertices that a result has chosen.
    template <class Result>
    [[nodiscard]] std::vector<Vertex> selected(const Result& answer) const {
        require_same_length(answer.x.size(), "items in the result", size(), "vertices");
        std::vector<Vertex> chosen;
        for (std::size_t item = 0; item < size(); ++item) {
            if (answer.x[item]) { chosen.push_back(tables_->vertices[item]); }
        }
        return chosen;
    }

protected:
    template <class KeyOf>
    numbered_vertices(std::vector<Vertex> vertices, const KeyOf& key_of) {
        if (vertices.size() > max_count) { fail({"item", max_count}, "there are too many items"); }
        Lookup lookup;
        for (index item = 0; item < vertices.size(); ++item) { lookup.add(key_of(vertices[item]), item); }
        tables_ = std::make_shared<const tables>(tables{std::move(vertices), std::move(lookup)});
    }

    template <class Key>
    [[nodiscard]] std::size_t item_at(const Key& key) const {
        const index item = tables_->lookup.find(key);
        if (item == no_item) { throw invalid_input("a vertex was not in the graph when its adaptor was made"); }
        return item;
    }

    /// `read(vertex)` for each item, as a range that may outlive this adaptor.
    template <class Read>
    [[nodiscard]] auto by_item(Read read) const {
        return std::views::iota(index{0}, static_cast<index>(size())) |
               std::views::transform([shared = tables_, reader = std::move(read)](index item) -> decltype(auto) {
                   return reader(shared->vertices[item]);
               });
    }

private:
    struct tables {
        std::vector<Vertex> vertices;
        Lookup lookup;
    };

    std::shared_ptr<const tables> tables_;
};
}  // namespace dualcover::detail
