// Keeping results by a fingerprint of all that they depend on, so that work is done again only where that has changed.
#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <mutex>
#include <type_traits>
#include <unordered_map>
#include <utility>

#include "core/geometry/vec.h"

namespace scallop {

// 64 well-mixed bits. Among a million fingerprints, two that differ are equal about once in 40 million jobs.
class Fingerprint {
 public:
  template <class... Values>
  static Fingerprint of(const Values&... values) {
    return Fingerprint().add(values...);
  }

  template <class... Values>
  Fingerprint& add(const Values&... values) {
    (mix(values), ...);
    return *this;
  }

  std::uint64_t bits() const { return bits_; }

 private:
  template <class Value>
  void mix(const Value& value) {
    if constexpr (std::is_same_v<Value, Fingerprint>) {
      mixBits(value.bits_);
    } else if constexpr (std::is_same_v<Value, Vec2>) {
      add(value.x, value.y);
    } else if constexpr (std::is_same_v<Value, Vec3>) {
      add(value.x, value.y, value.z);
    } else if constexpr (std::is_pointer_v<Value>) {
      mixBits(reinterpret_cast<std::uintptr_t>(value));
    } else if constexpr (std::is_same_v<Value, double>) {
      std::uint64_t word = 0;
      std::memcpy(&word, &value, sizeof word);
      mixBits(word);
    } else if constexpr (std::is_scalar_v<Value>) {
      mixBits(static_cast<std::uint64_t>(value));
    } else {
      mixBits(value.size());
      for (const typename Value::value_type& item : value) mix(item);
    }
  }

  // The finishing step of the SplitMix64 generator.
  void mixBits(std::uint64_t word) {
    word += bits_ + 0x9e3779b97f4a7c15;
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
    word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
    bits_ = word ^ (word >> 31);
  }

  std::uint64_t bits_ = 0;
};

// Any thread may call `get`.
template <class Value>
class Memo {
 public:
  // The reference holds until the next `forgetUnused`.
  template <class Compute>
  const Value& get(const Fingerprint& key, Compute compute) {
    {
      const std::lock_guard lock(mutex_);
      if (const auto known = entries_.find(key.bits()); known != entries_.end()) {
        known->second.used = true;
        return known->second.value;
      }
    }
    Entry entry{compute(), true};
    const std::lock_guard lock(mutex_);
    ++computed_;
    return entries_.emplace(key.bits(), std::move(entry)).first->second.value;
  }

  // Drops what nobody has asked for since the last call, unless nothing was asked for at all.
  void forgetUnused() {
    if (std::none_of(entries_.begin(), entries_.end(), [](const auto& entry) { return entry.second.used; })) return;
    for (auto entry = entries_.begin(); entry != entries_.end();)
      entry = std::exchange(entry->second.used, false) ? std::next(entry) : entries_.erase(entry);
  }

  // How many values were not known when they were asked for.
  int computed() const { return computed_; }

 private:
  struct Entry {
    Value value;
    bool used;
  };

  std::mutex mutex_;
  std::unordered_map<std::uint64_t, Entry> entries_;
  int computed_ = 0;
};

}  // namespace scallop
