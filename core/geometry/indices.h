// Small tools for things that are numbered from 0.
#pragma once

#include <algorithm>
#include <iterator>
#include <numeric>
#include <vector>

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
std::vector<Value> joined(std::vector<std::vector<Value>> lists) {
  std::vector<Value> all;
  for (std::vector<Value>& list : lists) std::move(list.begin(), list.end(), std::back_inserter(all));
  return all;
}

// The interval of the ascending `breaks` that holds `value`, or the nearest one.
inline int intervalOf(const std::vector<double>& breaks, double value) {
  return static_cast<int>(std::upper_bound(breaks.begin() + 1, breaks.end() - 1, value) - breaks.begin()) - 1;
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
