// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/decoder/random/draw.h"

#include <fmt/core.h>

#include <optional>

namespace draws {
namespace {

class Drawing {
 public:
  Drawing(uint64_t seed, bool small) : dice_(Dice(seed).fork()) {
    draw_.seed = seed;
    draw_.scene = dice_.pick({Scene::kPhotograph, Scene::kPhotograph, Scene::kPhotograph,
                              Scene::kBlack, Scene::kFlat, Scene::kBars, Scene::kNight});
    standard_ = dice_.one_in(60) && !small;
  }

  Draw finish() {
    using Way = void (Drawing::*)();
    (this->*dice_.pick<Way>({&Drawing::storage,     &Drawing::storage,     &Drawing::storage,
                             &Drawing::padding,     &Drawing::padding,     &Drawing::sound_link,
                             &Drawing::sound_link,  &Drawing::faulty_link, &Drawing::faulty_link,
                             &Drawing::faulty_link, &Drawing::faulty_link, &Drawing::faulty_line,
                             &Drawing::faulty_line, &Drawing::faulty_line, &Drawing::any_wiring,
                             &Drawing::any_wiring,  &Drawing::any_wiring,  &Drawing::bad_sampling,
                             &Drawing::no_codes,    &Drawing::no_codes}))();
    cut_ends();
    return std::move(draw_);
  }

 private:
  void tell(const std::string& kind, const std::string& detail) {
    draw_.description += fmt::format("; {}{}{}", kind, detail.empty() ? "" : ": ", detail);
  }

  void choose_source(Codes codes, int depth, bool interlaced) {
    source_ = {{}, codes, depth};
    source_.raster = standard_ ? standard_raster(dice_, interlaced, source_.two_lanes())
                               : small_raster(dice_, interlaced);
    const int frames = standard_ ? 4 : dice_.between(5, 6);
    draw_.sent = shoot({draw_.scene, source_.raster.width, source_.raster.height(), depth, frames},
                       dice_.fork());
    draw_.description = fmt::format("{}, {}", scene_name(draw_.scene), source_.describe());
  }

  void choose_source(std::initializer_list<Codes> codes, std::initializer_list<int> depths) {
    const Codes placement = dice_.pick(codes);
    const int depth = dice_.pick(depths);
    choose_source(placement, depth, dice_.one_in(2));
  }

  void choose_parallel_source() {
    choose_source({Codes::kOneLane, Codes::kOneLane, Codes::kOneLane, Codes::kBothLanes,
                   Codes::kBothLanes, Codes::kBothLanes, Codes::kBothLanes, Codes::kLumaLane},
                  {8, 8, 10});
  }

  void choose_link(Camera camera) {
    link_ = draw_link(camera, dice_);
    link_noise_ = dice_.fork();
    tell(link_->detail, "");
  }

  [[nodiscard]] Words words_of(const std::vector<Frame>& frames) const {
    const std::vector<Pins> pins = source_.send(frames);
    const Words words(pins.begin(), pins.end());
    return link_ ? gather_bits(words, link_->bits, link_noise_) : words;
  }

  void record(const Store& store) {
    draw_.kind = store.kind;
    tell(store.kind, store.detail);
    draw_.bytes = store.apply(words_of(draw_.sent));
  }

  void record(const Defect& defect, const Store& store) {
    draw_.kind = defect.kind;
    draw_.truth = Truth::kFaulty;
    draw_.blame = defect.blame;
    tell(defect.kind, defect.detail);
    tell(store.kind, store.detail);
    Words words = words_of(draw_.sent);
    defect.apply(words);
    draw_.bytes = store.apply(words);

    const Words black =
        words_of(shoot({Scene::kBlack, source_.raster.width, source_.raster.height()}, Dice(0)));
    words = black;
    defect.apply(words);
    // The ends are left out, where a delay has nothing to take from.
    draw_.hidden = std::equal(black.begin() + 4, black.end() - 4, words.begin() + 4) ||
                   (defect.kind == "late lane" && source_.codes == Codes::kLumaLane);
    // Behind this receiver a pair's bits lie apart, and are named as the lines that they are.
    if (store.kind == "THC63LVD1024") {
      draw_.blame.kinds.insert(draw_.blame.kinds.end(),
                               {"bit-order", "polarity", "lane-skew", "stuck-bit"});
    }
    // Another receiver, or another byte order, gives the same bytes from a sound link.
    draw_.blame.may_pass = draw_.blame.may_pass || store.kind == "THC63LVD1024" ||
                           (store.kind == "byte for each pair" && defect.kind == "reversed pairs");
  }

  void storage() {
    if (dice_.one_in(10)) {
      choose_source({Codes::kSplit}, {8});
    } else {
      choose_source({Codes::kOneLane, Codes::kBothLanes}, {8, 10});
    }
    record(draw_storage(source_, dice_));
  }

  void padding() {
    choose_parallel_source();
    record(dice_.one_in(4) ? draw_storage(source_, dice_) : draw_plain_words(source_, dice_));
    const size_t frame_bytes = draw_.bytes.size() / draw_.sent.size();
    replace(draw_padding(draw_.bytes, frame_bytes / source_.raster.lines, frame_bytes, dice_));
  }

  void replace(Stored stored) {
    draw_.kind = stored.kind;
    tell(stored.kind, stored.detail);
    draw_.bytes = std::move(stored.bytes);
  }

  void sound_link() {
    const Camera camera = dice_.pick({Camera::kEv7520, Camera::kEv9500, Camera::kEh});
    if (camera == Camera::kEv7520 && dice_.one_in(4)) {
      choose_source(Codes::kNone, 8, false);
    } else {
      choose_source({Codes::kBothLanes, Codes::kBothLanes, Codes::kLumaLane}, {8});
    }
    choose_link(camera);
    record(draw_receiver(*link_, source_.codes == Codes::kNone, dice_));
  }

  void faulty_link() {
    const Camera camera = dice_.pick({Camera::kEv7520, Camera::kEv9500, Camera::kEh});
    choose_source({dice_.one_in(10) ? Codes::kLumaLane : Codes::kBothLanes}, {8});
    choose_link(camera);
    const Defect defect = draw_link_defect(*link_, dice_);
    record(defect, draw_receiver(*link_, dice_.one_in(2), dice_));
  }

  void faulty_line() {
    choose_parallel_source();
    const Defect defect = draw_line_defect(source_, dice_);
    record(defect, draw_plain_words(source_, dice_));
  }

  void any_wiring() {
    choose_source({Codes::kOneLane, Codes::kBothLanes}, {8, 8, 10});
    const Tangle tangle = draw_tangle(source_, dice_);
    record(tangle.defect, tangle.store);
  }

  void bad_sampling() {
    const int way = dice_.between(0, 4);
    choose_source({way < 3 && dice_.one_in(2) ? Codes::kBothLanes
                   : way == 3                 ? Codes::kBothLanes
                                              : Codes::kOneLane},
                  {8});
    const Store plain = draw_plain_words(source_, dice_);
    const auto resample = [&](const char* kind, double ratio) {
      return Store{kind, fmt::format("{:.3f} times; {}", ratio, plain.detail),
                   [=](const Words& words) {
                     Words samples;
                     for (double at = 0.5; at / ratio < static_cast<double>(words.size()); ++at) {
                       samples.push_back(words[static_cast<size_t>(at / ratio)]);
                     }
                     return plain.apply(samples);
                   }};
    };
    draw_.truth = Truth::kUndecodable;
    if (way < 2) {
      draw_.truth = Truth::kFaulty;
      draw_.blame = {{"line-length"}};
      record(resample("every sample twice", 2));
    } else if (way == 2) {
      record(resample("oversampled", dice_.between(2200, standard_ ? 2800 : 6000) / 1000.0));
    } else if (way == 3) {
      record({"luma only", "", [](const Words& words) { return little_endian(words, 1); }});
    } else {
      multiplex(dice_.pick({2, 4}));
    }
  }

  void multiplex(size_t videos) {
    const size_t lag = 4 * static_cast<size_t>(dice_.between(100, 2000)) + 2;
    record({"several videos", std::to_string(videos), [=](const Words& words) {
              Words mixed;
              for (size_t index = 0; index < words.size() * videos; ++index) {
                mixed.push_back(words[(index / videos + index % videos * lag) % words.size()]);
              }
              return little_endian(mixed, 1);
            }});
  }

  void no_codes() {
    draw_.truth = Truth::kNoCodes;
    choose_source({Codes::kNone}, {8});
    if (dice_.one_in(5)) {
      choose_link(Camera::kEh);
      record(draw_receiver(*link_, true, dice_));
      draw_.kind = "FCB-EH without codes";
    } else {
      replace(draw_pixel_format(draw_.sent, dice_));
    }
  }

  void cut_ends() {
    const auto frame = static_cast<int>(draw_.bytes.size() / draw_.sent.size());
    draw_.line_bytes = frame / source_.raster.lines;
    const int start = dice_.one_in(4) ? 0 : dice_.between(0, frame - 1);
    const int end = dice_.one_in(2) ? 0 : dice_.between(0, frame / 2);
    draw_.bytes = Bytes(draw_.bytes.begin() + start, draw_.bytes.end() - end);
    draw_.description += fmt::format("; {} bytes from byte {}", draw_.bytes.size(), start);
  }

  Dice dice_;
  Draw draw_;
  bool standard_ = false;
  Source source_;
  std::optional<Link> link_;
  Dice link_noise_{0};
};

}  // namespace

Draw draw_capture(uint64_t seed, bool small) {
  return Drawing(seed, small).finish();
}

}  // namespace draws
