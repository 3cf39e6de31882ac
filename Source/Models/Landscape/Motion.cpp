#include "Models/Landscape/Motion.h"

#include <cmath>

namespace inkbell {
namespace {

/// Noise at each step spreads the ball as a slope would that changed this often, whatever the step's length.
constexpr float joltSeconds = 0.1f;

void drift(double& place, double& speed, double seconds) {
    place += speed * seconds;
    if (place < 0 || place > 1) {
        place = place < 0 ? -place : 2 - place;
        speed = -speed;
    }
}

/// Returns the acceleration, friction included.
double accelerate(double& speed, double slope, double push, const StepRule& rule) {
    const double before = speed;
    speed = std::clamp<double>(rule.kept * speed + rule.gained * (fullPush * push - rule.pull * slope), -topSpeed,
                               topSpeed);
    return (speed - before) / rule.seconds;
}

} // namespace

StepRule::StepRule(const BallSettings& settings, float stepSeconds)
    : seconds(stepSeconds), pull(naturalPull * settings.gravity) {
    // Full friction is close to critical damping in a default well.
    const double dragPerSecond = settings.friction * (4 + 8 * settings.friction * settings.friction);
    const double lost = -std::expm1(-dragPerSecond * seconds);
    kept = static_cast<float>(1 - lost);
    gained = lost > 0 ? static_cast<float>(lost / dragPerSecond) : seconds;
    if (settings.model == UncertaintyModel::process)
        roughness = settings.uncertainty;
    else
        jolt = settings.uncertainty / roughnessLength * std::sqrt(joltSeconds / seconds);
}

void roll(BallState& ball, const Ground& ground, const World& world, const StepRule& rule, Place push) {
    const double half = 0.5 * rule.seconds;
    drift(ball.x, ball.speedX, half);
    drift(ball.y, ball.speedY, half);

    Relief relief = ground.known(ball.x, ball.y);
    if (rule.roughness > 0) {
        const Relief unknown = world.unknown(ground, ball.x, ball.y);
        relief.slopeX += rule.roughness * unknown.slopeX;
        relief.slopeY += rule.roughness * unknown.slopeY;
    } else if (rule.jolt > 0) {
        const double jolt = rule.jolt * ground.deviation(ball.x, ball.y).height;
        relief.slopeX += jolt * nextNoise(ball.noise);
        relief.slopeY += jolt * nextNoise(ball.noise);
    }
    ball.accelerationX = accelerate(ball.speedX, relief.slopeX, push.x, rule);
    ball.accelerationY = accelerate(ball.speedY, relief.slopeY, push.y, rule);

    drift(ball.x, ball.speedX, half);
    drift(ball.y, ball.speedY, half);
}

} // namespace inkbell
