#include "Plugin/Document.h"

#include "Files/FactoryPresets.h"
#include "Files/HostState.h"
#include "Files/Paths.h"
#include "Graph/Instrument.h"
#include "Plugin/History.h"
#include "Plugin/HostLink.h"
#include "Plugin/Teaching.h"
#include "Plugin/Worker.h"

namespace inkbell {

namespace {

/// Moving these is playing, not editing.
constexpr std::array penParameters{Param::penX, Param::penY, Param::penPressure};

std::filesystem::path pathOf(const juce::File& file) {
    return pathFromUtf8(file.getFullPathName().toStdString());
}

std::string joinLines(const Warnings& lines) {
    std::string text;
    for (const std::string& line : lines)
        text += (text.empty() ? "" : "\n") + line;
    return text;
}

/// Puts `text` under what is already being said, of which only the latest lines stay.
std::string appended(const std::string& earlier, const std::string& text) {
    constexpr std::ptrdiff_t mostLines = 16;
    if (("\n" + earlier + "\n").find("\n" + text + "\n") != std::string::npos)
        return earlier;
    std::string lines = earlier + "\n" + text;
    while (std::ranges::count(lines, '\n') >= mostLines)
        lines.erase(0, lines.find('\n') + 1);
    return lines;
}

ParameterSet differences(const ParameterValues& a, const ParameterValues& b) {
    ParameterSet result;
    for (const Parameter& row : parameters())
        result[static_cast<std::size_t>(row.param)] = a[row.param] != b[row.param];
    return result;
}

} // namespace

struct Document::State {
    State(Document& owner, Instrument& played, HostLink& link) : document(owner), instrument(played), host(link) {}

    enum class Undoable { yes, no };
    enum class Scope { edit, wholePatch };

    /// Every edit comes through here. `transform` runs under the lock, and changes nothing if it throws.
    void change(const std::function<void(Patch&)>& transform, Undoable undoable, Scope scope = Scope::edit) {
        ParameterSet changed;
        {
            const std::scoped_lock lock(mutex);
            const Patch before = present();
            Patch after = before;
            transform(after);
            if (after == before)
                return;
            changed = differences(before.values, after.values);
            // A file or an undo that brings another patch is known by the name.
            play(before, after, before.name != after.name ? Scope::wholePatch : scope);
            if (undoable == Undoable::yes && openSteps == 0)
                record(before, after);
            newerState.clear();
        }
        host.announceEdit(changed);
        document.sendChangeMessage();
    }

    void showTraining(std::span<const float> errors) {
        const std::scoped_lock lock(mutex);
        trainingErrors.assign(errors.begin(), errors.end());
    }

    void loadOnWorker(const std::filesystem::path& path, const FileReader& reader, const Progress& progress) {
        try {
            const FileEdit edit = reader(path, progress);
            if (edit.setUp && progress(1))
                document.editSettings(edit.setUp);
            const juce::ScopeGuard wipe{[this] { showTraining({}); }};
            for (bool landed = false; !landed;) {
                const auto land = trainFor(edit, document.patch(), [&](std::span<const float> errors, double share) {
                    showTraining(errors);
                    return progress(share);
                });
                change(
                    [&](Patch& patch) {
                        // Asked under the lock, so that it cannot land on a patch that has since replaced this one.
                        if (!progress(1))
                            throw LoadCancelled({});
                        landed = land(patch);
                    },
                    Undoable::yes);
            }
            // An earlier file of the same drop may have failed, and that must stay in sight.
            document.postNotice(joinLines(edit.warnings), document.notice().isError);
        } catch (const LoadCancelled&) {
            return;
        } catch (const FileError& error) {
            document.postNotice(error.what(), true);
        } catch (const std::exception& error) {
            document.postNotice(FileError(utf8FromPath(path.filename()), error.what()).what(), true);
        }
    }

    // Under the lock:

    Patch present() const {
        Patch result = content;
        result.values = instrument.parameterValues();
        return result;
    }

    /// Only a whole patch may take the models and the agents back to their beginning.
    void play(Patch before, const Patch& after, Scope scope) {
        const ParameterValues oldValues = std::exchange(before.values, after.values);
        if (scope == Scope::wholePatch && before != after && oldValues != after.values) {
            instrument.load(after);
        } else {
            if (before != after)
                instrument.loadContent(after);
            for (const Parameter& row : parameters())
                if (oldValues[row.param] != after.values[row.param])
                    instrument.setParameter(row.param, after.values[row.param]);
        }
        content = after;
    }

    void playSettings() {
        instrument.setUp(settings.midiSetup());
        takesProgramChanges = settings.programChange;
    }

    void record(Patch before, const Patch& after) {
        for (const Param param : penParameters)
            before.values.set(param, after.values[param]);
        if (before == after)
            return;
        history.record(std::move(before), after);
        newerState.clear();
    }

    void closeSteps(int count) {
        if (openSteps == 0)
            return;
        openSteps -= count;
        if (openSteps > 0)
            return;
        record(std::exchange(stepStart, {}), present());
        document.sendChangeMessage();
    }

    Document& document;
    Instrument& instrument;
    HostLink& host;

    mutable std::mutex mutex;
    Patch content; ///< its values are stale: the Instrument has them
    InstanceSettings settings;
    std::atomic<bool> takesProgramChanges = false;
    History history;
    int openSteps = 0;
    Patch stepStart;
    Notice notice;
    std::vector<float> trainingErrors;
    std::atomic<std::uint32_t> noticeMilliseconds = 0;
    Warnings saveWarnings;             ///< of the latest host state, so that an autosave does not repeat them
    std::vector<std::byte> newerState; ///< from a later Inkbell; handed back until the user edits

    Worker worker{[this] { document.sendChangeMessage(); }}; // last, so that its jobs end first
};

Document::Document(Instrument& instrument, HostLink& host) : state_(std::make_unique<State>(*this, instrument, host)) {
    state_->content = firstLaunchPreset();
    instrument.load(state_->content);
    host.onGesture = [this](Param param, bool starting) {
        if (std::ranges::find(penParameters, param) == penParameters.end())
            starting ? beginStep() : endStep();
    };
}

Document::~Document() {
    // A job reaches the state through this object, so it must end while state_ is still whole.
    state_->worker.cancelAll();
    state_->worker.finishAll();
    state_->host.onGesture = nullptr;
}

Patch Document::patch() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->present();
}

void Document::edit(const std::function<void(Patch&)>& change) {
    state_->change(change, State::Undoable::yes);
}

void Document::load(const Patch& patch) {
    cancelLoading();
    const auto replace = [&](Patch& present) {
        // Choosing a patch is an edit even when it is the one that is playing.
        state_->newerState.clear();
        present = patch;
    };
    state_->change(replace, State::Undoable::yes, State::Scope::wholePatch);
}

void Document::beginStep() {
    const std::scoped_lock lock(state_->mutex);
    if (state_->openSteps++ == 0)
        state_->stepStart = state_->present();
}

void Document::endStep() {
    const std::scoped_lock lock(state_->mutex);
    state_->closeSteps(1);
}

void Document::endAllSteps() {
    const std::scoped_lock lock(state_->mutex);
    state_->closeSteps(state_->openSteps);
}

bool Document::canUndo() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->history.canUndo() || !state_->trainingErrors.empty();
}

bool Document::canRedo() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->history.canRedo();
}

void Document::undo() {
    if (!trainingErrors().empty()) {
        cancelLoading();
        return;
    }
    endAllSteps();
    state_->change([this](Patch& patch) { patch = state_->history.undo(patch); }, State::Undoable::no);
    sendChangeMessage();
}

void Document::redo() {
    endAllSteps();
    state_->change([this](Patch& patch) { patch = state_->history.redo(patch); }, State::Undoable::no);
    sendChangeMessage();
}

void Document::loadFile(const juce::File& file, std::optional<int> sourceSlot) {
    readFile(file, [sourceSlot](const std::filesystem::path& path, const Progress& progress) {
        return readFileEdit(path, sourceSlot, progress);
    });
}

void Document::teach(const FileEdit& edit, const std::string& topic) {
    const FileReader ready = [edit](const std::filesystem::path&, const Progress&) { return edit; };
    state_->worker.add(
        {}, [this, ready](const Progress& progress) { state_->loadOnWorker("Training", ready, progress); }, topic);
}

std::vector<float> Document::trainingErrors() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->trainingErrors;
}

void Document::readFile(const juce::File& file, FileReader reader) {
    // An old error would seem to be about this file, but a fresh one is about another file of the same drop.
    if (juce::Time::getMillisecondCounter() - state_->noticeMilliseconds > 1000)
        dismissNotice();
    state_->worker.add(file.getFileName().toStdString(),
                       [this, path = pathOf(file), read = std::move(reader)](const Progress& progress) {
                           state_->loadOnWorker(path, read, progress);
                       });
    sendChangeMessage();
}

std::optional<LoadProgress> Document::loading() const {
    if (auto status = state_->worker.status(); status && !status->name.empty())
        return LoadProgress{std::move(status->name), status->share};
    return std::nullopt;
}

void Document::cancelLoading() {
    state_->worker.cancelAll();
    sendChangeMessage();
}

void Document::finishLoading() {
    state_->worker.finishAll();
}

bool Document::save(const juce::File& file) {
    finishLoading();
    Patch saved = patch();
    saved.name = file.getFileNameWithoutExtension().toStdString();
    try {
        Warnings lines = writePatch(pathOf(file), saved);
        lines.insert(lines.begin(), "Saved " + file.getFileName().toStdString());
        edit([&](Patch& present) { present.name = saved.name; });
        postNotice(joinLines(lines));
        return true;
    } catch (const std::exception& error) {
        postNotice(error.what(), true);
        return false;
    }
}

Notice Document::notice() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->notice;
}

void Document::postNotice(std::string text, bool isError) {
    const std::scoped_lock lock(state_->mutex);
    if (text.empty())
        return;
    if (isError && state_->notice.isError)
        text = appended(state_->notice.text, text);
    state_->notice = {std::move(text), isError, state_->notice.serial + 1};
    state_->noticeMilliseconds = juce::Time::getMillisecondCounter();
    sendChangeMessage();
}

void Document::dismissNotice() {
    const std::scoped_lock lock(state_->mutex);
    state_->notice = {{}, false, state_->notice.serial + 1};
    sendChangeMessage();
}

InstanceSettings Document::settings() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->settings;
}

void Document::editSettings(const std::function<void(InstanceSettings&)>& change) {
    {
        const std::scoped_lock lock(state_->mutex);
        const InstanceSettings before = state_->settings;
        change(state_->settings);
        if (state_->settings == before)
            return;
        state_->playSettings();
    }
    state_->host.announceEdit({});
    sendChangeMessage();
}

bool Document::takesProgramChanges() const {
    return state_->takesProgramChanges;
}

float Document::editorScale() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->settings.editorScale;
}

void Document::setEditorScale(float scale) {
    const std::scoped_lock lock(state_->mutex);
    if (std::exchange(state_->settings.editorScale, scale) != scale)
        sendChangeMessage();
}

void Document::saveHostState(juce::MemoryBlock& into) {
    finishLoading();
    std::unique_lock lock(state_->mutex);
    if (!state_->newerState.empty()) {
        into.replaceAll(state_->newerState.data(), state_->newerState.size());
        return;
    }
    const Patch saved = state_->present();
    const InstanceSettings settings = state_->settings;
    lock.unlock();

    const Warnings warnings = encodeHostState(saved, settings, [&](std::size_t size) {
        into.setSize(size);
        return std::span(static_cast<std::byte*>(into.getData()), size);
    });

    lock.lock();
    const bool news = std::exchange(state_->saveWarnings, warnings) != warnings;
    lock.unlock();
    if (news)
        postNotice(joinLines(warnings));
}

void Document::restoreHostState(std::span<const std::byte> bytes) {
    DecodedState decoded;
    try {
        decoded = decodeHostState(bytes);
    } catch (const NewerFormatError& error) {
        {
            const std::scoped_lock lock(state_->mutex);
            state_->newerState.assign(bytes.begin(), bytes.end());
        }
        postNotice(error.what() + std::string("\nThe project keeps that sound until you edit this one."), true);
        return;
    } catch (const std::exception& error) {
        postNotice(error.what(), true);
        return;
    }

    cancelLoading();
    {
        const std::scoped_lock lock(state_->mutex);
        state_->instrument.load(decoded.patch);
        state_->content = decoded.patch;
        state_->settings = decoded.settings;
        state_->playSettings();
        state_->history.clear();
        state_->openSteps = 0;
        state_->newerState.clear();
    }
    state_->host.announceRestore(ParameterSet().set());
    dismissNotice();
    postNotice(joinLines(decoded.warnings));
}

} // namespace inkbell
