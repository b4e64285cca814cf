// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>

namespace fcb {

struct Fraction {
  int numerator = 0;
  int denominator = 1;

  bool operator==(const Fraction&) const = default;
};

// What users see. The alternative follows ValueType; an enum's value is its name.
using Value = std::variant<bool, int, double, Fraction, std::string>;

// A sentence for the user that says what is wrong and what is allowed.
struct Rejection {
  std::string message;
};

// A T, or the reason why there is none.
template <typename T>
class [[nodiscard]] Checked {
 public:
  Checked(T value) : state_(std::move(value)) {}
  Checked(Rejection rejection) : state_(std::move(rejection)) {}

  explicit operator bool() const { return state_.index() == 0; }
  const T& operator*() const { return std::get<0>(state_); }
  T& operator*() { return std::get<0>(state_); }
  const T* operator->() const { return &**this; }
  T* operator->() { return &**this; }
  const Rejection& rejection() const { return std::get<1>(state_); }
  const std::string& error() const { return rejection().message; }

 private:
  std::variant<T, Rejection> state_;
};

// Empty for booleans and text.
std::optional<double> as_number(const Value& value);

}  // namespace fcb
