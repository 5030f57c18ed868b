// Small tools for things that are numbered from 0.
#pragma once

#include <algorithm>
#include <iterator>
#include <numeric>
#include <vector>

#include "core/support/large_pages.h"

namespace scallop {

template <class Container>
int countOf(const Container& items) {
  return static_cast<int>(items.size());
}

template <class Container, class Value>
bool holds(const Container& items, const Value& value) {
  return std::find(items.begin(), items.end(), value) != items.end();
}

template <class Value>
void sortUnique(std::vector<Value>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

template <class Value, class Predicate>
void eraseIf(std::vector<Value>& items, Predicate unwanted) {
  items.erase(std::remove_if(items.begin(), items.end(), unwanted), items.end());
}

template <class Value>
void append(std::vector<Value>& list, std::vector<Value> more) {
  list.insert(list.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

template <class Value>
std::vector<Value> joined(std::vector<std::vector<Value>> lists) {
  if (lists.size() == 1) return std::move(lists.front());
  size_t count = 0;
  for (const std::vector<Value>& list : lists) count += list.size();
  std::vector<Value> all;
  reserveLarge(all, count);
  for (std::vector<Value>& list : lists) append(all, std::move(list));
  return all;
}

// The interval of the ascending `breaks` that holds `value`, or the nearest one.
inline int intervalOf(const std::vector<double>& breaks, double value) {
  return static_cast<int>(std::upper_bound(breaks.begin() + 1, breaks.end() - 1, value) - breaks.begin()) - 1;
}

// Visits the numbers below `count` from coarse to fine: multiples of high powers of two first. Points along a line
// that are added in this order each need only a few flips.
template <class Visit>
void coarseToFine(int count, Visit visit) {
  if (count > 0) visit(0);
  int stride = 1;
  while (2 * stride < count) stride *= 2;
  for (; stride > 0; stride /= 2)
    for (int i = stride; i < count; i += 2 * stride) visit(i);
}

// Disjoint sets. The smallest member names its set.
class Groups {
 public:
  explicit Groups(int count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

  int of(int item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }
  void join(int a, int b) {
    a = of(a);
    b = of(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<int> parent_;
};

}  // namespace scallop
