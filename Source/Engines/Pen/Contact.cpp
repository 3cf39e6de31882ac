#include "Engines/Pen/Contact.h"

#include "Dsp/Units.h"

namespace inkbell {
namespace {

/// The pencil is the reference; the other tools are factors on it, or offsets from it.
struct Tool {
    float levelDb;
    float tone;
    float bandwidth;
    float slope;
    float density;
    float depth;
    float edge;
    float hardness;
    float bite; ///< how much it digs in when pushed
    float squeak;
    float squeakHz;
};

struct Material {
    float levelDb;
    float centreHz;
    float bandwidth;
    float slope;
    float bumpsPerWidth;
    float width;
    float edgeHz;
    float depth;
    float rateVariation;
    float widthVariation;
    float toneVariation;
    float levelVariation;
    float grain; ///< 0 to 1: how much of the texture lies one way
    float thud;
    float hardness;
    float polish; ///< how readily a tip sticks and slips
};

// clang-format off
constexpr std::array<Tool, penToolNames.size()> tools{{
    // dB   tone   band   slope  dens.  depth  edge   hard   bite   squeak Hz
    { 0,    1,     1,      0,    1,     1,     1,     0.7f,  1,     0.1f,  3400}, // pencil
    {-2,    0.3f,  1.1f,  -3,    0.55f, 0.8f,  0.5f,  0.9f,  0.5f,  0,     2000}, // ballpoint
    {-1,    0.4f,  0.4f,   4,    1.6f,  0.35f, 0.3f,  0.3f,  0.8f,  1,     1350}, // marker
    { 1,    0.5f,  1.5f,  -1.5f, 0.4f,  2,     1.4f,  1,     1.3f,  0.5f,  2500}, // chalk
    { 0,    0.72f, 0.3f,   3,    0.3f,  2.8f,  2.5f,  0.6f,  2,     0.25f, 4300}, // quill
    {-3,    0.62f, 1.9f,   5,    2.5f,  0.15f, 0.1f,  0.05f, 0.6f,  0,     2000}, // brush
}};

constexpr std::array<Material, surfaceMaterialNames.size()> materials{{
    // dB   Hz     band   slope  bumps  width  edge   depth  variations                  grain  thud   hard   polish
    { 0,    8800,  0.8f,  3.5f,  900,   0.45f, 2500,  0.45f, 0.5f,  0.3f,  0.1f,  0.35f, 0.15f, 0.05f, 0.5f,  0.15f}, // paper
    { 0,    3600,  1.1f,  1.5f,  420,   0.5f,  1200,  0.5f,  0.4f,  0.3f,  0.12f, 0.3f,  0.4f,  0.15f, 0.4f,  0.25f}, // card
    {-2.5f, 2200,  0.6f,  5,     1500,  0.7f,  600,   0.15f, 0.3f,  0.2f,  0.04f, 0.15f, 0,     0,     0.8f,  0.9f},  // whiteboard
    { 0.5f, 4800,  0.55f, 4,     600,   0.3f,  4000,  0.65f, 0.7f,  0.4f,  0.2f,  0.5f,  0.25f, 0.08f, 1,     0.6f},  // slate
    { 0,    1900,  1.2f,  0.5f,  110,   0.25f, 1500,  0.7f,  0.35f, 0.35f, 0.2f,  0.4f,  0.96f, 0.4f,  0.75f, 0.15f}, // oak
    { 2,    6000,  1.7f,  1.5f,  520,   0.18f, 7000,  0.85f, 0.8f,  0.5f,  0.35f, 0.55f, 0,     0.15f, 0.6f,  0},     // sandpaper
    {-3,    9500,  0.3f,  8,     2400,  0.8f,  900,   0.08f, 0.3f,  0.2f,  0.03f, 0.1f,  0,     0,     1,     1},     // glass
    { 0,    3000,  1.6f,  3.5f,  380,   0.4f,  1400,  0.8f,  0.06f, 0.1f,  0.06f, 0.15f, 0.3f,  0.5f,  0.15f, 0},     // canvas
}};
// clang-format on

constexpr float writingSpeed = 0.5f;
constexpr float writingPressure = 0.5f;

/// A right hand leans its pen towards the bottom right, so it pushes the tip towards the top left.
constexpr auto pushRadians = static_cast<float>(-0.75 * pi);

/// Grows as the root of the speed, like the power lost to friction, but fades faster at a crawl and levels off.
float levelAt(float pace) {
    return 1.146f * pace / std::sqrt((pace + 0.05f) * (1 + pace / 4));
}
} // namespace

Contact contactOf(const PenSettings& settings, SurfaceMaterial material, float velocity) {
    const Tool& tool = tools[static_cast<std::size_t>(settings.tool)];
    const Material& ground = materials[static_cast<std::size_t>(material)];
    const PenMotion& motion = settings.motion;
    const float pace = motion.speed / writingSpeed;
    const float force = motion.pressure / writingPressure;
    const float push = settings.pushPull * tool.bite * std::cos(motion.direction - pushRadians);
    const float along = std::cos(motion.direction - settings.grainRadians);
    const float crossing = std::sqrt(1 - ground.grain * along * along);
    const float haste = (pace - 1) / (pace + 1);

    Contact contact;
    contact.level = levelAt(pace) * std::pow(force, 0.65f) * (0.6f + 0.45f * crossing) *
                    decibelsToGain(tool.levelDb + ground.levelDb + 3 * push);
    contact.centreHz = ground.centreHz * tool.tone *
                       std::exp2(settings.toneSemitones / 12 + 0.4f * haste + 0.2f * push + 0.6f * (velocity - 1));
    contact.bandwidth = std::min(ground.bandwidth * tool.bandwidth, 2.0f);
    contact.slopeDbPerOctave = ground.slope + tool.slope - 6 * settings.roughness - 0.7f * (force - 1);

    const float depth = settings.grainDepth * tool.depth * crossing * std::exp2(0.7f * push);
    contact.bumps = {.rateHz = motion.speed * ground.bumpsPerWidth * tool.density * settings.grainDensity * crossing,
                     .width = std::min(ground.width * settings.pulseWidth, 0.95f),
                     .edgeHz = ground.edgeHz * tool.edge * settings.pulseEdge,
                     .depth = 1 - std::pow(1 - ground.depth, depth),
                     .rateVariation = std::min(ground.rateVariation * settings.rateVariation, 1.6f),
                     .widthVariation = std::min(ground.widthVariation * settings.widthVariation, 1.6f),
                     .toneVariation = ground.toneVariation * settings.toneVariation,
                     .levelVariation = std::min(ground.levelVariation * settings.levelVariation, 1.4f)};
    contact.thud = ground.thud;

    contact.squeak = std::min(tool.squeak * ground.polish * force * (1 + 0.5f * push), 1.0f);
    contact.squeakHz = tool.squeakHz * (0.6f + 0.5f * ground.hardness) *
                       std::exp2(settings.toneSemitones / 12 + 0.5f * haste + 0.15f * (force - 1));
    contact.hardness = std::sqrt(tool.hardness * ground.hardness);
    return contact;
}

} // namespace inkbell
