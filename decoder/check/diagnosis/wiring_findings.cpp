// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/diagnosis/wiring_findings.h"

#include <algorithm>
#include <utility>

namespace bt656::check {
namespace {

std::pair<Kind, const char*> kind_and_cause(const WiringFault& fault) {
  switch (fault.kind) {
    case WiringFault::Kind::kStuck:
      return {Kind::kStuckBit, "stuck"};
    case WiringFault::Kind::kDead:
      return {Kind::kStuckBit, fault.pairs.empty() ? "dead-lane" : "dead-pair"};
    case WiringFault::Kind::kBridged:
      return {Kind::kStuckBit, "bridged"};
    case WiringFault::Kind::kInverted:
      return {Kind::kPolarity, ""};
    case WiringFault::Kind::kSlipped:
      return {Kind::kBitSlip, ""};
    case WiringFault::Kind::kExchanged:
      return {Kind::kBitOrder, "exchanged"};
    case WiringFault::Kind::kReversed:
      return {Kind::kBitOrder, "reversed"};
    case WiringFault::Kind::kScrambled:
      return {Kind::kBitOrder, "scrambled"};
    case WiringFault::Kind::kLate:
      return {Kind::kLaneSkew, ""};
    default:
      return {Kind::kLineLength, "doubled-samples"};
  }
}

}  // namespace

Finding wiring_finding(const WiringFault& fault, uint64_t offset) {
  const auto [kind, cause] = kind_and_cause(fault);
  return {.kind = kind,
          .cause = cause,
          .message = fault.message,
          .places = {{offset}},
          .wiring = fault,
          .root_cause = true};
}

std::vector<Finding> wiring_findings(const Reading& reading, uint64_t offset) {
  std::vector<Finding> findings(reading.faults.size());
  std::ranges::transform(reading.faults, findings.begin(),
                         [&](const WiringFault& fault) { return wiring_finding(fault, offset); });
  return findings;
}

}  // namespace bt656::check
