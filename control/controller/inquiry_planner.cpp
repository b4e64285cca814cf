// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/inquiry_planner.h"

#include <algorithm>

#include "control/models/packet_fields.h"
#include "control/settings/setting.h"

namespace fcb {
namespace {

constexpr int kMissesToGiveUp = 3;
constexpr int kMissesOfStaleData = 4;
constexpr int kMostDoublings = 6;
constexpr Duration kRetrySpacing = std::chrono::seconds(2);

}  // namespace

void InquiryPlanner::restart() {
  records_.clear();
  any_block_ = {};
  has_blocks_ = false;
}

InquiryPlanner::Record InquiryPlanner::record_of(const InquirySpec& inquiry) const {
  if (inquiry.is_block() && !has_blocks_) {
    return any_block_;
  }
  const auto record = records_.find(&inquiry);
  return record != records_.end() ? record->second : Record();
}

bool InquiryPlanner::has_given_up(const InquirySpec& inquiry) const {
  const Record record = record_of(inquiry);
  return inquiry.is_block() && (record.refused || record.misses >= kMissesToGiveUp);
}

// A block that is avoided makes way for the single inquiries of what it would have told.
Inquiries InquiryPlanner::avoiding(const Planning& planning, const Avoids& avoids) const {
  Inquiries chosen;
  const auto choose = [&](const InquirySpec* inquiry) {
    if (!avoids(*inquiry) && std::count(chosen.begin(), chosen.end(), inquiry) == 0) {
      chosen.push_back(inquiry);
    }
  };
  for (const InquirySpec* inquiry : planning(BlockUse::kWhereShorter)) {
    choose(inquiry);
    if (!inquiry->is_block() || !avoids(*inquiry)) {
      continue;
    }
    for (const InquirySpec* single : planning(BlockUse::kNever)) {
      if (std::any_of(single->fields.begin(), single->fields.end(),
                      [&](const FieldSpec& field) { return tells(inquiry->fields, field.cell); })) {
        choose(single);
      }
    }
  }
  return chosen;
}

Inquiries InquiryPlanner::plan(std::span<const Id> properties) const {
  return avoiding([&](BlockUse use) { return inquiries_for(known_.model(), properties, use); },
                  [&](const InquirySpec& inquiry) { return has_given_up(inquiry); });
}

// A miss costs over a second, so what is in doubt goes last, one at a time and seldom.
Inquiries InquiryPlanner::plan_frame(Time now) {
  const InquirySpec* retried = nullptr;
  Inquiries round =
      avoiding([&](BlockUse use) { return frame_inquiries(known_.model(), known_.state(), use); },
               [&](const InquirySpec& inquiry) {
                 const Record record = record_of(inquiry);
                 const bool in_doubt =
                     record.refused || record.misses >= (inquiry.is_block() ? 1 : kMissesToGiveUp);
                 const bool hopeless = record.refused && inquiry.is_block();
                 if (in_doubt && !hopeless && record.retry_at <= now && next_retry_at_ <= now) {
                   retried = &inquiry;
                   next_retry_at_ = now + kRetrySpacing;
                 }
                 return in_doubt;
               });
  std::stable_partition(round.begin(), round.end(),
                        [](const InquirySpec* inquiry) { return !inquiry->is_block(); });
  if (retried != nullptr) {
    round.push_back(retried);
  }
  return round;
}

void InquiryPlanner::skip_unanswerable(Inquiries& inquiries) const {
  while (!inquiries.empty() && !inquiries.front()->is_answered_in(known_.state())) {
    inquiries.pop_front();
  }
}

void InquiryPlanner::note_answer(const InquirySpec& inquiry) {
  has_blocks_ = has_blocks_ || inquiry.is_block();
  records_.erase(&inquiry);
}

void InquiryPlanner::note_miss(const InquirySpec& inquiry, bool refused, Time now) {
  Record& record = inquiry.is_block() && !has_blocks_ ? any_block_ : records_[&inquiry];
  record.refused = record.refused || refused;
  record.retry_at = now + std::chrono::seconds(1 << std::min(record.misses++, kMostDoublings));
}

Id InquiryPlanner::stale_frame_property() const {
  const Inquiries relied_on =
      avoiding([&](BlockUse use) { return frame_inquiries(known_.model(), known_.state(), use); },
               [&](const InquirySpec& inquiry) { return has_given_up(inquiry); });
  for (const InquirySpec* inquiry : relied_on) {
    const Record record = record_of(*inquiry);
    if (!record.refused && record.misses < kMissesOfStaleData) {
      continue;
    }
    for (const Setting& property : properties()) {
      if (property.has(kFrameMeta) && tells(inquiry->fields, known_.cell_of(property.id))) {
        return property.id;
      }
    }
  }
  return Id::kNone;
}

}  // namespace fcb
