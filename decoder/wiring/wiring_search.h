// SPDX-License-Identifier: LGPL-2.1-or-later
// Holds a stream back until a reading accounts for it, and hands the lock to a synchroniser.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "decoder/sync/hunter.h"
#include "decoder/sync/synchroniser.h"
#include "decoder/wiring/inference.h"
#include "decoder/wiring/inference_budget.h"

namespace bt656 {

// The hunter finds lines of the layout that is known, or else of any that has a name. A new layout
// waits for the inference, which also samples the bytes in which the hunter finds nothing.
class WiringSearch final : public LockFinder {
 public:
  // Without `infer`, it is just the hunter.
  WiringSearch(InferenceOptions options, bool infer, const SignalSink& frames);

  void start(uint64_t offset) override;
  std::optional<Lock> run(const Window& window, const Layout* previous) override;
  [[nodiscard]] uint64_t keep_from() const override;
  [[nodiscard]] bool awaits_unpacking() const override { return change_.has_value(); }
  bool examines_slip(const Window& window, uint64_t offset) override;
  bool still_holds(const Window& window, uint64_t offset) override;

  // After a seek.
  void forget_costs();

  // From `offset` on, the window is to hold the capture as this storage unpacks it.
  struct StorageChange {
    Storage storage;
    uint64_t offset = 0;
  };
  [[nodiscard]] const std::optional<StorageChange>& wanted_storage() const { return change_; }
  // Now it does. A plain window's offsets are those of the capture plus `shift`.
  void set_storage(const StorageChange& change, int64_t shift);

  [[nodiscard]] const std::optional<Reading>& reading() const { return reading_; }
  // Why the latest sample has no reading, if that is known.
  [[nodiscard]] const std::string& obstacle() const { return obstacle_; }
  [[nodiscard]] const StrayCodes& strays() const { return hunter_->strays(); }

 private:
  // The bytes that the inference is to get.
  struct Trial {
    uint64_t begin = 0;
    uint64_t end = 0;
    std::optional<Lock> named;
    uint64_t next_line = 0;  // While the named lines are followed.
    int rows = 0;
    int blanks = 0;
    int misses = 0;
    bool following = false;
    bool again = false;
    std::optional<Storage> packing;  // As a shorter sample had it.
  };

  std::optional<Lock> hunt(const Window& window, const Layout* previous);
  [[nodiscard]] bool is_known(const Lock& lock) const;
  void follow_field(const Window& window);
  std::optional<Lock> try_sample(const Window& window);
  [[nodiscard]] bool can_grow(const Window& window, uint64_t end) const;
  [[nodiscard]] Inference infer(const Window& window, uint64_t end) const;
  std::optional<Lock> accept(Inference inference, uint64_t end);
  void move_on(uint64_t end, const Inference& inference);
  void begin_trial(uint64_t offset);
  void use_layouts(const std::vector<Layout>& layouts, uint64_t offset);
  Lock hand_over(Lock lock);
  void put_off_review(uint64_t offset);

  InferenceOptions options_;
  bool infer_;
  const SignalSink& frames_;
  std::vector<Layout> own_layout_;  // While the hunter has only the inferred one.
  std::unique_ptr<Hunter> hunter_;
  std::optional<Reading> reading_;
  Storage storage_;
  int64_t shift_ = 0;
  std::optional<StorageChange> change_;
  std::string obstacle_;

  bool hunting_ = false;
  bool refused_ = false;
  uint64_t hunt_began_ = 0;
  uint64_t thorough_from_ = 0;
  Trial trial_;
  InferenceBudget budget_;

  uint64_t accepted_at_ = 0;
  uint64_t inferred_to_ = 0;  // The end of the sample that gave the hunter its own layout.
  int slips_to_examine_ = 0;
  std::optional<uint64_t> review_at_;  // When the picture is next asked what it could not prove.
  uint64_t tracked_to_ = 0;
};

}  // namespace bt656
