#pragma once
#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <dualcover/model/buffer.hpp>
#include <dualcover/model/convert.hpp>
#include <dualcover/model/cpu.hpp>
#include <dualcover/model/workers.hpp>
#include <dualcover/primal_dual/radix_sort.hpp>

namespace dualcover::detail {
/// The same order as heap_order, for ratios that are doubles, in about linear time. A histogram of weight by ratio
/// shows which buckets can meet the demand; only those are collected, and each is sorted when its turn comes.
template <class Candidate>
class bucket_order {
public:
    template <class Row, class Workers>
    void start(const Row& row, double demand, const Workers& workers) {
        bucket_ = collected_ = 0;
        handed_out_ = 0;
        if (row.size() <= short_row) {
            entries_.renew(short_row);
            index size = 0;
            row.for_each(0, row.size(), [&](const Candidate& entry) DUALCOVER_INLINE { entries_[size++] = entry; });
            buckets_ = collected_ = 1;
            ends_.assign(1, size);
            sorted_ = false;
            return;
        }
        parts_ = row.size() > long_row ? workers.count : 1;
        choose_buckets(row);
        count_buckets(row, workers);
        // Items that turn big drop out of the prefix, so a few beyond it are usually needed too.
        std::size_t last = 0;
        std::size_t prefix = 0;
        for (; last < buckets_ && demand > 0; ++last) {
            for (unsigned part = 0; part < parts_; ++part) { demand -= tally(part, last).weight; }
            prefix += bucket_size(last);
        }
        wanted_ = prefix + prefix / 64 + 16;
    }

    template <class Row, class Workers>
    array_view<const Candidate> next(const Row& row, const Workers& workers) {
        while (bucket_ < buckets_) {
            if (bucket_ == collected_) { collect(row, workers); }
            const array_view<Candidate> entries{entries_.begin() + handed_out_, entries_.begin() + ends_[bucket_]};
            handed_out_ = ends_[bucket_++];
            if (entries.empty()) { continue; }
            if (!sorted_) { sorter_.sort(entries); }
            return {entries.first, entries.last};
        }
        return {};
    }

private:
    static constexpr std::size_t short_row = 64;
    static constexpr std::size_t long_row = std::size_t{1} << 17U;

    struct bucket_tally {
        double weight = 0;
        index count = 0;
    };

    /// Cuts the range of keys into equal parts; keys beyond it fall into the first and the last.
    struct bucket_map {
        std::uint64_t least = 0;
        std::uint64_t most = 0;
        int shift = 0;

        std::size_t operator()(const Candidate& entry) const {
            const std::uint64_t key = ratio_key(entry);
            const std::uint64_t raised = key < least ? least : key;
            return static_cast<std::size_t>(((raised > most ? most : raised) - least) >> shift);
        }
    };

    bucket_tally& tally(unsigned part, std::size_t bucket) { return tallies_[part * buckets_ + bucket]; }
    std::size_t bucket_size(std::size_t bucket) {
        std::size_t size = 0;
        for (unsigned part = 0; part < parts_; ++part) { size += tally(part, bucket).count; }
        return size;
    }

    template <class Row, class Workers, class Job>
    void on_each_part(const Row& row, const Workers& workers, const Job& job) {
        if (!Workers::parallel || parts_ == 1) { return job(0U, std::size_t{0}, row.size()); }
        workers.run([&](unsigned part) {
            const auto [begin, end] = share_of(row.size(), part, parts_);
            job(part, begin, end);
        });
    }

    template <class Row>
    void choose_buckets(const Row& row) {
        map_ = {~std::uint64_t{0}, 0, 0};
        const std::size_t window = row.size() > 4096 ? 64 : 16;
        const std::size_t stride = (row.size() / 64 / 32 + 1) * 64;
        for (std::size_t begin = 0; begin < row.size(); begin += stride) {
            row.for_each(begin, (std::min)(row.size(), begin + window), [&](const Candidate& entry) {
                if (entry.ratio > 0) { map_.least = (std::min)(map_.least, ratio_key(entry)); }
                map_.most = (std::max)(map_.most, ratio_key(entry));
            });
        }
        map_.least = (std::min)(map_.least, map_.most);
        const int bits = (std::min)(11, static_cast<int>(std::bit_width(row.size() / 8)));
        map_.shift = (std::max)(0, static_cast<int>(std::bit_width(map_.most - map_.least)) - bits);
        buckets_ = static_cast<std::size_t>((map_.most - map_.least) >> map_.shift) + 1;
    }

    template <class Row, class Workers>
    void count_buckets(const Row& row, const Workers& workers) {
        tallies_.assign(parts_ * buckets_, {});
        ends_.renew(buckets_);
        on_each_part(row, workers, [&](unsigned part, std::size_t begin, std::size_t end) {
            row.for_each(begin, end,
                         [bucket_of = map_, tallies = &tally(part, 0)](const Candidate& entry) DUALCOVER_INLINE {
                             bucket_tally& bucket = tallies[bucket_of(entry)];
                             bucket.weight += convert<double>(entry.weight);
                             ++bucket.count;
                         });
        });
    }

    /// Gathers the next buckets, enough for `wanted_` candidates. Their counts become the places to write at.
    template <class Row, class Workers>
    void collect(const Row& row, const Workers& workers) {
        const std::size_t first = collected_;
        index size = 0;
        for (; collected_ < buckets_ && size < wanted_; ++collected_) {
            for (unsigned part = 0; part < parts_; ++part) {
                size += std::exchange(tally(part, collected_).count, size);
            }
            ends_[collected_] = size;
        }
        handed_out_ = 0;
        wanted_ = (std::max)(4 * wanted_, row.size() / 8);
        entries_.renew(size);
        on_each_part(row, workers, [&, width = collected_ - first](unsigned part, std::size_t begin, std::size_t end) {
            constexpr std::size_t run = 256;
            std::array<Candidate, run + 1> kept;
            const bucket_map bucket_of = map_;
            bucket_tally* const tallies = &tally(part, 0);
            Candidate* const entries = entries_.begin();
            for (; begin < end; begin += run) {
                Candidate* last = kept.data();
                row.for_each(begin, (std::min)(end, begin + run), [&](const Candidate& entry) DUALCOVER_INLINE {
                    *last = entry;
                    last += static_cast<std::size_t>(bucket_of(entry) - first < width);
                });
                for (const Candidate& entry : array_view<Candidate>{kept.data(), last}) {
                    entries[tallies[bucket_of(entry)].count++] = entry;
                }
            }
        });
        sorted_ = Workers::parallel && parts_ > 1;
        if (sorted_) { sort_collected(first, size, workers); }
    }

    template <class Workers>
    void sort_collected(std::size_t first, std::size_t size, const Workers& workers) {
        workers.run([&](unsigned part) {
            const auto [begin, end] = share_of(size, part, parts_);
            radix_sorter<Candidate> sorter;
            for (std::size_t bucket = first, start = 0; bucket < collected_; start = ends_[bucket++]) {
                if (start >= begin && start < end) {
                    sorter.sort({&entries_[start], entries_.begin() + ends_[bucket]});
                }
            }
        });
    }

    bucket_map map_;
    std::size_t buckets_ = 0;
    std::size_t bucket_ = 0;
    std::size_t collected_ = 0;
    std::size_t wanted_ = 0;
    index handed_out_ = 0;
    unsigned parts_ = 1;
    bool sorted_ = false;
    buffer<bucket_tally> tallies_;
    buffer<index> ends_;
    buffer<Candidate> entries_;
    radix_sorter<Candidate> sorter_;
};
}  // namespace dualcover::detail
