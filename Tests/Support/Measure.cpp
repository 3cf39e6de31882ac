#include "Support/Measure.h"

#include <unsupported/Eigen/FFT>

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <functional>
#include <numbers>
#include <numeric>
#include <random>
#include <stdexcept>

namespace inkbell::test {
namespace {

constexpr double twoPi = 2 * std::numbers::pi;

double powerDb(double power) {
    return 10 * std::log10(power + 1e-30);
}

std::vector<double> blackmanHarris(std::size_t size) {
    std::vector<double> window(size);
    for (std::size_t i = 0; i < size; ++i) {
        const double angle = twoPi * (static_cast<double>(i) + 0.5) / static_cast<double>(size);
        window[i] = 0.35875 - 0.48829 * std::cos(angle) + 0.14128 * std::cos(2 * angle) - 0.01168 * std::cos(3 * angle);
    }
    return window;
}

} // namespace

Samples Stereo::mono() const {
    Samples mix(left.size());
    std::ranges::transform(left, right, mix.begin(), [](float a, float b) { return 0.5f * (a + b); });
    return mix;
}

Samples sine(double hz, double seconds, double amplitude, double rate) {
    Samples samples(static_cast<std::size_t>(seconds * rate));
    for (std::size_t i = 0; i < samples.size(); ++i)
        samples[i] = static_cast<float>(amplitude * std::sin(twoPi * hz * static_cast<double>(i) / rate));
    return samples;
}

Samples whiteNoise(double seconds, double rms, double rate) {
    std::mt19937 generator(1);
    Samples samples(static_cast<std::size_t>(seconds * rate));
    for (float& sample : samples)
        sample = static_cast<float>(rms * std::numbers::sqrt3 * (static_cast<double>(generator()) * 0x1p-31 - 1));
    return samples;
}

Samples between(SampleSpan samples, double fromSeconds, double toSeconds, double rate) {
    const auto from = std::lround(fromSeconds * rate);
    const auto to = std::lround(toSeconds * rate);
    if (from < 0 || from >= to || to > std::ssize(samples))
        throw std::out_of_range("the times lie outside the signal");
    return {samples.begin() + from, samples.begin() + to};
}

bool allFinite(SampleSpan samples) {
    return std::ranges::all_of(samples, [](float sample) { return std::isfinite(sample); });
}

double peakOf(SampleSpan samples) {
    float highest = 0;
    for (const float sample : samples)
        highest = std::isnan(sample) ? INFINITY : std::max(highest, std::abs(sample));
    return highest;
}

double levelDb(SampleSpan samples) {
    double energy = 0;
    for (const double sample : samples)
        energy += sample * sample;
    return powerDb(energy / static_cast<double>(samples.size()));
}

double differenceDb(SampleSpan samples, SampleSpan reference) {
    if (samples.size() != reference.size())
        throw std::invalid_argument("the signals differ in length");
    Samples difference(samples.size());
    std::ranges::transform(samples, reference, difference.begin(), std::minus());
    return levelDb(difference) - levelDb(reference);
}

double centsBetween(double hz, double referenceHz) {
    return 1200 * std::log2(hz / referenceHz);
}

Spectrum::Spectrum(SampleSpan samples, double rate, std::size_t longestFrame) {
    const std::size_t size = std::bit_floor(std::min(samples.size(), longestFrame));
    const std::vector<double> window = blackmanHarris(size);
    binHz_ = rate / static_cast<double>(size);
    power_.resize(size / 2 + 1);

    Eigen::FFT<double> fft;
    std::vector<double> frame(size);
    std::vector<std::complex<double>> bins;
    double frames = 0;
    for (std::size_t start = 0; start + size <= samples.size(); start += size / 4) {
        std::ranges::transform(window, samples.subspan(start, size), frame.begin(), std::multiplies());
        fft.fwd(bins, frame);
        for (std::size_t bin = 0; bin < power_.size(); ++bin)
            power_[bin] += std::norm(bins[bin]);
        ++frames;
    }
    const double windowEnergy = std::inner_product(window.begin(), window.end(), window.begin(), 0.0);
    for (double& power : power_)
        power *= 2 / (frames * windowEnergy * static_cast<double>(size));
}

std::size_t Spectrum::binAt(double hz) const {
    return std::min(static_cast<std::size_t>(std::ceil(hz / binHz_)), power_.size() - 1);
}

double Spectrum::bandDb(double lowHz, double highHz) const {
    return powerDb(std::accumulate(&power_[binAt(lowHz)], &power_[binAt(highHz)], 0.0));
}

double Spectrum::peakHz(double lowHz, double highHz) const {
    const double* top = std::max_element(&power_[std::max<std::size_t>(binAt(lowHz), 1)], &power_[binAt(highHz)]);
    const double below = powerDb(top[-1]);
    const double above = powerDb(top[1]);
    const double offset = 0.5 * (below - above) / (below - 2 * powerDb(*top) + above);
    return (static_cast<double>(top - power_.data()) + offset) * binHz_;
}

double Spectrum::centroidHz() const {
    double moment = 0;
    for (std::size_t bin = 0; bin < power_.size(); ++bin)
        moment += power_[bin] * static_cast<double>(bin) * binHz_;
    return moment / std::accumulate(power_.begin(), power_.end(), 0.0);
}

double clickDb(SampleSpan samples, double aboveHz, double rate) {
    constexpr std::size_t length = 127;
    std::vector<double> taps = blackmanHarris(length);
    for (std::size_t i = 0; i < length; ++i) {
        const double t = static_cast<double>(i) - (length - 1) / 2.0;
        taps[i] *= i == length / 2 ? 1 - 2 * aboveHz / rate : -2 * std::sin(twoPi * aboveHz / rate * t) / (twoPi * t);
    }
    double highest = 0;
    for (std::size_t start = 0; start + length <= samples.size(); ++start)
        highest = std::max(highest, std::abs(std::inner_product(taps.begin(), taps.end(), &samples[start], 0.0)));
    return powerDb(highest * highest);
}

} // namespace inkbell::test
