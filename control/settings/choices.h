// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <array>
#include <cstddef>

// The values of the enum settings. A value's number is its place, so new ones go at the end.
namespace fcb::setting_rows {

struct Choice {
  const char* name;
  const char* help;
};

template <size_t N>
struct Choices {
  std::array<const char*, N> names;
  std::array<const char*, N> help;
};

template <size_t N>
constexpr Choices<N> choices(const Choice (&list)[N]) {
  Choices<N> columns{};
  for (size_t i = 0; i < N; ++i) {
    columns.names[i] = list[i].name;
    columns.help[i] = list[i].help;
  }
  return columns;
}

inline constexpr auto kVideoModes = choices({
    {"1080p60", "1920x1080 progressive, 60 frames a second"},
    {"1080p59.94", "1920x1080 progressive, 59.94 frames a second"},
    {"1080p50", "1920x1080 progressive, 50 frames a second"},
    {"1080p30", "1920x1080 progressive, 30 frames a second"},
    {"1080p29.97", "1920x1080 progressive, 29.97 frames a second"},
    {"1080p25", "1920x1080 progressive, 25 frames a second"},
    {"1080i60", "1920x1080 interlaced, 60 fields a second"},
    {"1080i59.94", "1920x1080 interlaced, 59.94 fields a second"},
    {"1080i50", "1920x1080 interlaced, 50 fields a second"},
    {"720p60", "1280x720 progressive, 60 frames a second"},
    {"720p59.94", "1280x720 progressive, 59.94 frames a second"},
    {"720p50", "1280x720 progressive, 50 frames a second"},
    {"720p30", "1280x720 progressive, 30 frames a second"},
    {"720p29.97", "1280x720 progressive, 29.97 frames a second"},
    {"720p25", "1280x720 progressive, 25 frames a second"},
    {"ntsc", "Analog NTSC, 525 lines"},
    {"pal", "Analog PAL, 625 lines"},
});
inline constexpr auto kVideoOutputs = choices({
    {"analog", "The analog output alone"},
    {"digital", "The digital (LVDS) output alone"},
    {"analog-digital", "The analog and digital outputs"},
    {"sdi", "The SDI output alone"},
    {"analog-sdi", "The analog and SDI outputs"},
    {"digital-sdi", "The digital and SDI outputs"},
    {"all", "The analog, digital and SDI outputs"},
});
inline constexpr auto kLvdsModes = choices({
    {"single", "One pixel a clock, on four pairs"},
    {"double", "Two pixels a clock, on eight pairs"},
});
inline constexpr auto kEnvironments = choices({
    {"indoor", "Tuned for indoor scenes"},
    {"outdoor", "Tuned for outdoor scenes"},
});
inline constexpr auto kDigitalZoomModes = choices({
    {"combined", "Digital zoom takes over at the tele end of the lens"},
    {"separate", "Digital zoom is set by itself, at any lens position"},
});
inline constexpr auto kFocusModes = choices({
    {"auto", "The camera focuses by itself"},
    {"manual", "The focus stays where it is put"},
});
inline constexpr auto kAfModes = choices({
    {"normal", "Focus all the time"},
    {"interval", "Focus for af-active-time, then rest for af-interval"},
    {"zoom-trigger", "Focus for af-active-time after each zoom"},
});
inline constexpr auto kAfSensitivities = choices({
    {"normal", "Follow the subject quickly"},
    {"low", "Hold the focus steadier in dim light"},
});
inline constexpr auto kIrCorrections = choices({
    {"standard", "Focus for visible light"},
    {"ir-light", "Focus for infrared light"},
});
inline constexpr auto kDefogLevels = choices({
    {"off", "No fog correction"},
    {"low", "Slight fog correction"},
    {"mid", "Medium fog correction"},
    {"high", "Strong fog correction"},
    {"auto", "The camera chooses the strength"},
});
inline constexpr auto kWideDynamicModes = choices({
    {"off", "One exposure, uncorrected"},
    {"on", "Combine a long and a short exposure"},
    {"visibility-enhancer", "Lift the dark areas of one exposure"},
    {"auto", "Combine exposures when the contrast is high"},
    {"fixed-ratio", "Combine exposures at wide-dynamic-ratio"},
    {"histogram", "Correct the tones by the histogram"},
});
inline constexpr auto kExposureModes = choices({
    {"auto", "The camera chooses shutter, iris and gain"},
    {"manual", "Shutter, iris and gain stay as set"},
    {"shutter-priority", "The shutter stays as set; iris and gain follow the light"},
    {"iris-priority", "The iris stays as set; shutter and gain follow the light"},
    {"bright", "Iris and gain follow the bright property"},
});
inline constexpr auto kHlcLevels = choices({
    {"off", "No highlight correction"},
    {"low", "Slight highlight correction"},
    {"mid", "Medium highlight correction"},
    {"high", "Strong highlight correction"},
    {"on", "Highlight correction, where it has no levels"},
});
inline constexpr auto kBrightnessTargets = choices({
    {"very-dark", "Correct the darkest areas"},
    {"dark", "Correct dark areas"},
    {"standard", "Correct the middle tones"},
    {"bright", "Correct bright areas"},
});
inline constexpr auto kThreeLevels = choices({
    {"low", "The lowest of three levels"},
    {"mid", "The middle level"},
    {"high", "The highest of three levels"},
});
inline constexpr auto kShadowLevels = choices({
    {"low", "Lift shadows slightly"},
    {"mid", "Lift shadows moderately"},
    {"high", "Lift shadows strongly"},
    {"super", "Lift shadows as far as possible"},
});
inline constexpr auto kWideDynamicViews = choices({
    {"combined", "Both exposures in one picture"},
    {"long-exposure", "Only the long exposure"},
    {"short-exposure", "Only the short exposure"},
});
inline constexpr auto kWhiteBalances = choices({
    {"auto", "Measured from the whole picture"},
    {"indoor", "Fixed for 3200 K"},
    {"outdoor", "Fixed for 5800 K"},
    {"one-push", "Measured at each one-push-white-balance"},
    {"atw", "Auto-tracing, over a wider range of light than auto"},
    {"manual", "Set by red-gain and blue-gain"},
    {"outdoor-auto", "Automatic, keeping the colors of morning and evening"},
    {"sodium-lamp-auto", "Automatic, sodium lamps included"},
    {"sodium-lamp", "Fixed for high-pressure sodium lamps"},
    {"sodium-lamp-outdoor-auto", "Automatic outdoors, sodium lamps included"},
});
inline constexpr auto kSuppressLevels = choices({
    {"off", "Full color in dim light"},
    {"low", "Slightly less color in dim light"},
    {"mid", "Less color in dim light"},
    {"high", "Much less color in dim light"},
});
inline constexpr auto kEnhanceColors = choices({
    {"yellow", "Paint these areas yellow"},
    {"cyan", "Paint these areas cyan"},
    {"green", "Paint these areas green"},
    {"white", "Paint these areas white"},
    {"magenta", "Paint these areas magenta"},
    {"red", "Paint these areas red"},
    {"blue", "Paint these areas blue"},
    {"black", "Paint these areas black"},
    {"gray", "Paint these areas gray"},
});
inline constexpr auto kNoiseLevels = choices({
    {"off", "No noise reduction"},
    {"level-1", "The weakest noise reduction"},
    {"level-2", "Weak noise reduction"},
    {"level-3", "Medium noise reduction"},
    {"level-4", "Strong noise reduction"},
    {"level-5", "The strongest noise reduction"},
    {"independent", "Set by noise-reduction-2d and noise-reduction-3d"},
    {"auto", "The camera chooses the level"},
});
inline constexpr auto kGammas = choices({
    {"standard", "The usual video curve"},
    {"straight", "A linear response"},
    {"s-curve-low", "A slight S-curve"},
    {"s-curve-mid", "A medium S-curve"},
    {"s-curve-high", "A strong S-curve"},
    {"curve-2", "The camera's own curve number 2"},
    {"curve-3", "The camera's own curve number 3"},
    {"curve-4", "The camera's own curve number 4"},
    {"curve-5", "The camera's own curve number 5"},
    {"curve-6", "The camera's own curve number 6"},
    {"curve-7", "The camera's own curve number 7"},
    {"curve-8", "The camera's own curve number 8"},
    {"curve-9", "The camera's own curve number 9"},
});
inline constexpr auto kPictureEffects = choices({
    {"off", "The picture as it is"},
    {"negative", "Brightness and colors inverted"},
    {"black-and-white", "No color"},
});
inline constexpr auto kStabilizerModes = choices({
    {"off", "No stabilization, and the full angle of view"},
    {"on", "Steady the picture, which crops it"},
    {"hold", "Pause the stabilizer and keep its crop, as for a pan"},
});
inline constexpr auto kStabilizerLevels = choices({
    {"super", "The usual correction"},
    {"super-plus", "A stronger correction, in the 1080-line modes only"},
});
inline constexpr auto kFlickerFindings = choices({
    {"undecided", "Not yet known, as in the first seconds after power-on"},
    {"steady", "The light does not flicker"},
    {"flickering", "The light flickers"},
});
inline constexpr auto kAutoNightModes = choices({
    {"off", "The filter stays as icr sets it"},
    {"on", "Remove the filter in the dark, for a monochrome picture"},
    {"color", "Remove the filter in the dark, and keep the color"},
});
inline constexpr auto kNightModes = choices({
    {"off", "Day: the filter is in place"},
    {"on", "Night: no filter, and a monochrome picture"},
    {"color", "Night: no filter, and the color kept"},
});
inline constexpr auto kTitleColors = choices({
    {"white", "White letters"},
    {"yellow", "Yellow letters"},
    {"violet", "Violet letters"},
    {"red", "Red letters"},
    {"cyan", "Cyan letters"},
    {"green", "Green letters"},
    {"blue", "Blue letters"},
});
inline constexpr auto kMaskColors = choices({
    {"black", "Solid black"},
    {"gray-1", "Solid gray, shade 1 of 6"},
    {"gray-2", "Solid gray, shade 2 of 6"},
    {"gray-3", "Solid gray, shade 3 of 6"},
    {"gray-4", "Solid gray, shade 4 of 6"},
    {"gray-5", "Solid gray, shade 5 of 6"},
    {"gray-6", "Solid gray, shade 6 of 6"},
    {"white", "Solid white"},
    {"red", "Solid red"},
    {"green", "Solid green"},
    {"blue", "Solid blue"},
    {"cyan", "Solid cyan"},
    {"yellow", "Solid yellow"},
    {"magenta", "Solid magenta"},
    {"translucent-black", "See-through black"},
    {"translucent-gray-1", "See-through gray, shade 1 of 6"},
    {"translucent-gray-2", "See-through gray, shade 2 of 6"},
    {"translucent-gray-3", "See-through gray, shade 3 of 6"},
    {"translucent-gray-4", "See-through gray, shade 4 of 6"},
    {"translucent-gray-5", "See-through gray, shade 5 of 6"},
    {"translucent-gray-6", "See-through gray, shade 6 of 6"},
    {"translucent-white", "See-through white"},
    {"translucent-red", "See-through red"},
    {"translucent-green", "See-through green"},
    {"translucent-blue", "See-through blue"},
    {"translucent-cyan", "See-through cyan"},
    {"translucent-yellow", "See-through yellow"},
    {"translucent-magenta", "See-through magenta"},
    {"mosaic", "The picture in coarse blocks"},
});
inline constexpr auto kMaskGrids = choices({
    {"off", "No lines"},
    {"grid", "A grid over the picture"},
    {"center-line", "Lines through the center of the picture"},
});
inline constexpr auto kAlarmModes = choices({
    {"focus", "Focus leaves its first value"},
    {"focus-settling", "Focus leaves its last steady value"},
    {"exposure", "Exposure leaves its first value"},
    {"exposure-settling", "Exposure leaves its last steady value"},
    {"focus-and-exposure", "Focus leaves its first value, and exposure leaves its first value"},
    {"focus-and-exposure-settling",
     "Focus leaves its first value, and exposure leaves its last steady value"},
    {"focus-settling-and-exposure",
     "Focus leaves its last steady value, and exposure leaves its first value"},
    {"focus-settling-and-exposure-settling",
     "Focus leaves its last steady value, and exposure leaves its last steady value"},
    {"focus-or-exposure", "Focus leaves its first value, or exposure leaves its first value"},
    {"focus-or-exposure-settling",
     "Focus leaves its first value, or exposure leaves its last steady value"},
    {"focus-settling-or-exposure",
     "Focus leaves its last steady value, or exposure leaves its first value"},
    {"focus-settling-or-exposure-settling",
     "Focus leaves its last steady value, or exposure leaves its last steady value"},
    {"day-night", "The light passes alarm-day-level or alarm-night-level"},
});
inline constexpr auto kMenuKeys = choices({
    {"up", "The up key"},
    {"down", "The down key"},
    {"left", "The left key"},
    {"right", "The right key"},
    {"back", "Go back one level"},
    {"toggle", "Open or close the menu"},
    {"pattern-95", "Open or close the menu, as Pelco-D pattern 95"},
    {"preset-98", "Open or close the menu, as Pelco-D preset 98"},
});
inline constexpr auto kDirections = choices({
    {"stop", "Stop the sweep"},
    {"up", "Sweep upwards"},
    {"down", "Sweep downwards"},
});

}  // namespace fcb::setting_rows
