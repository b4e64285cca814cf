// SPDX-License-Identifier: LGPL-2.1-or-later
// Random settings meet random faults. Once the link has healed, the camera holds the last value set
// for each property, or the failure was reported. GST_FCB_SCHEDULE=N runs and prints one schedule,
// and GST_FCB_SCHEDULES=N sets how many are run.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <random>

#include "tests/control/link/controller_bench.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;

struct Choice {
  const char* property;
  std::vector<const char*> values;
  const char* mode = nullptr;  // Set right after it, so that the order has to be mended.
};

// Each value is one that all the models take exactly.
const Choice kChoices[] = {
    {"mirror", {"true", "false"}},
    {"icr", {"true", "false"}},
    {"picture-effect", {"off", "negative"}},
    {"zoom-position", {"0x0000", "0x0400", "0x1000"}},
    {"focus-position", {"0x2000", "0x3000"}, "focus-mode=manual"},
    {"gain-position", {"2", "4", "6"}, "exposure-mode=manual"},
    {"red-gain", {"10", "200"}, "white-balance=manual"},
    {"camera-id", {"0x1111", "0x2222"}},
};

class Schedule {
 public:
  Schedule(unsigned seed, bool with_habits)
      : random_(seed), bench_(make_setup(seed, with_habits)) {}

  // What is wrong at the end, if anything.
  std::string run() {
    for (unsigned turn = 3 + below(6); turn > 0; --turn) {
      act();
      bench_.run_for(below(3) == 0 ? 0ms : below(400) * 1ms);
    }
    bench_.run_for(below(2000) * 1ms);
    bench_.camera.set_faults(habits_);
    bench_.run_for(std::max(healed_at_, bench_.now) - bench_.now + 1s);
    if (!bench_.settle(180s)) {
      return "the controller never came to rest";
    }

    return verdict();
  }

  const Bench& bench() const { return bench_; }
  const std::string& story() const { return story_; }
  unsigned checked() const { return checked_; }
  unsigned excused() const { return excused_; }

 private:
  struct Wanted {
    std::string value;
    std::size_t earlier_failures;
  };

  unsigned below(unsigned limit) { return random_() % limit; }

  Bench::Setup make_setup(unsigned seed, bool with_habits) {
    constexpr const char* kModels[] = {"ev7520", "eh3400", "ex980", "skoopia-21z30s"};
    Bench::Setup setup = {.model = kModels[below(4)], .camera = {.seed = seed}};
    setup.link.poll_interval = below(4) == 0 ? 500ms : 0ms;
    for (std::size_t index = 0; index < sim::kMishapCount; ++index) {
      const auto fault = static_cast<sim::Fault>(index);
      const bool at_start_up =
          fault == sim::Fault::kNeedsAddress || fault == sim::Fault::kQuietStart;
      const double most = at_start_up ? 1 : fault == sim::Fault::kNetworkChange ? 0.05 : 0.3;
      if (fault != sim::Fault::kNeedsPowerCycle && below(2) == 0) {
        setup.camera.faults[fault] = most * below(101) / 100;
      }
    }
    if (with_habits) {
      add_habits(setup);
    }
    return setup;
  }

  // Unlike mishaps, these never heal.
  void add_habits(Bench::Setup& setup) {
    for (std::size_t index = sim::kMishapCount; index < sim::kFaultNames.size(); ++index) {
      const auto habit = static_cast<sim::Fault>(index);
      if (below(4) == 0) {
        habits_[habit] = habit == sim::Fault::kDelay ? (1 + below(12)) / 10.0 : 1;
        setup.camera.faults[habit] = habits_[habit];
        story_ += fmt::format("{}={}\n", sim::kFaultNames.at(index), habits_[habit]);
      }
    }
    setup.link.model = find_model(setup.model);
    setup.link.pad_replies = habits_[sim::Fault::kLotsOf32] > 0;
    // Behind padding, a reply takes up to eight shutter periods.
    if (habits_[sim::Fault::kShutterPaced] > 0 && !setup.link.pad_replies) {
      double& delay = habits_[sim::Fault::kDelay];
      setup.camera.faults[sim::Fault::kDelay] = delay = std::min(delay, 0.2);  // 1.2 s in all.
      setup.camera.settings = fmt::format("exposure-mode=manual shutter-position={}", below(4));
    }
  }

  void act() {
    const unsigned kind = below(20);
    if (kind < 13) {
      const Choice& choice = kChoices[below(std::size(kChoices))];
      set(choice.property, choice.values.at(below(choice.values.size())), choice.mode);
    } else if (kind == 13 && bench_.camera.model().can_write(Id::kVideoMode)) {
      set("video-mode", below(2) == 0 ? "720p50" : "720p25", nullptr);
    } else if (kind == 14) {
      tell("step");
      bench_.perform(Id::kStep, {std::string("sharpness"), 1});
      ++steps_;
    } else if (kind == 15) {
      tell("joystick");
      bench_.set("zoom-speed=1");
      bench_.run_for(below(200) * 1ms);
      wanted_.erase("zoom-position");
      bench_.set("zoom-speed=0");
      stop_ = Wanted{"", bench_.failures().size()};
    } else {
      strike(below(3), below(1000) * 1ms);
    }
  }

  void set(const char* property, const char* value, const char* mode) {
    const std::string assignments = fmt::format("{}={} {}", property, value, mode ? mode : "");
    tell(assignments);
    wanted_[property] = {value, bench_.failures().size()};
    bench_.set(assignments);
    eeprom_sets_ += find_property(property)->has(kEeprom) ? 1 : 0;
  }

  void strike(unsigned kind, Duration outage) {
    tell(fmt::format("{} for {} ms",
                     kind == 0   ? "unplug"
                     : kind == 1 ? "silence"
                                 : "power cycle",
                     outage / 1ms));
    if (kind == 0) {
      bench_.camera.unplug(outage);
    } else if (kind == 1) {
      bench_.camera.silence(outage);
    } else {
      bench_.camera.power_cycle(outage);
      outage += 1s;
    }
    healed_at_ = std::max(healed_at_, bench_.now + outage);
  }

  void tell(const std::string& event) {
    story_ += fmt::format("{:6} ms {}\n", (bench_.now.time_since_epoch() - 24h) / 1ms, event);
  }

  bool was_reported(Id id, const Wanted& wanted) const {
    const std::vector<Failure> failures = bench_.notices<Failure>();
    return std::any_of(failures.begin() + static_cast<std::ptrdiff_t>(wanted.earlier_failures),
                       failures.end(), [&](const Failure& failure) { return failure.id == id; });
  }

  std::string verdict() {
    for (const auto& [property, wanted] : wanted_) {
      ++checked_;
      if (bench_.held(property) == wanted.value) {
        continue;
      }
      if (!was_reported(find_property(property)->id, wanted)) {
        return fmt::format("{} is {}, not {}, and nothing was reported", property,
                           bench_.held(property), wanted.value);
      }
      ++excused_;
    }
    if (stop_ && bench_.held("zoom-moving") == "true" && !was_reported(Id::kZoomSpeed, *stop_)) {
      return "the zoom was not stopped";
    }
    // One that was refused during start-up may be sent again.
    if (bench_.sent("81 01 04 02 02").size() > steps_ && habits_[sim::Fault::kSlowStart] == 0) {
      return "a step was repeated";
    }
    return bench_.camera.counters().eeprom_writes > eeprom_sets_ ? "a needless EEPROM write" : "";
  }

  std::mt19937 random_;
  sim::FaultRates habits_;
  std::string story_;
  Bench bench_;
  std::map<std::string, Wanted> wanted_;
  std::optional<Wanted> stop_;
  Time healed_at_;
  unsigned steps_ = 0;
  unsigned eeprom_sets_ = 0;
  unsigned checked_ = 0;
  unsigned excused_ = 0;
};

void run_schedules(unsigned usual_count, bool with_habits) {
  const char* only = std::getenv("GST_FCB_SCHEDULE");
  const char* count = std::getenv("GST_FCB_SCHEDULES");
  const unsigned first = only != nullptr ? std::strtoul(only, nullptr, 10) : 0;
  const unsigned end = only != nullptr    ? first + 1
                       : count != nullptr ? std::strtoul(count, nullptr, 10)
                                          : usual_count;
  unsigned checked = 0;
  unsigned excused = 0;
  std::uint64_t faults = 0;
  for (unsigned seed = first; seed < end; ++seed) {
    Schedule schedule(seed, with_habits);
    EXPECT_EQ(schedule.run(), "") << "schedule " << seed;
    checked += schedule.checked();
    excused += schedule.excused();
    faults += schedule.bench().camera.counters().faults;
    if (only != nullptr) {
      fmt::print("{}\n{}{}", schedule.bench().camera.model().name(), schedule.story(),
                 schedule.bench().log());
    }
  }
  fmt::print("{} faults; of {} values, {} were reported as failed\n", faults, checked, excused);
  // Reporting everything as failed would satisfy the rule above.
  EXPECT_LE(excused * 100, checked);
}

TEST(FaultSchedules, TheCameraHoldsWhatWasSetOrTheFailureWasReported) {
  run_schedules(8000, false);
}

TEST(FaultSchedules, SoDoesOneThatIsSlowOrLacksReplies) {
  run_schedules(1000, true);
}

}  // namespace
}  // namespace fcb::test
