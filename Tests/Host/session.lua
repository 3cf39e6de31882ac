-- Usage: ardour7-lua session.lua FOLDER FORMAT
-- Saves an Ardour session called "take", whose one MIDI track has Inkbell as its instrument.
local folder, format = arg[1], arg[2]

AudioEngine:set_backend("None (Dummy)", "", "")
local session = assert(create_session(folder, "take", 48000))

local plugin = ARDOUR.LuaAPI.new_plugin_info("Inkbell", ARDOUR.PluginType[format])
assert(not plugin:isnil(), "Ardour does not list the " .. format)

local midi = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
local stereo = ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2)
-- The track is a reference into this list, which must not be collected before it.
local tracks = session:new_midi_track(midi, stereo, true, plugin, nil, nil, 1, "Part",
    ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false)
print("instrument: " .. tracks:front():the_instrument():name())

-- Ardour connects a new track on another thread, and a session that is saved too soon exports silence.
local output = tracks:front():output()
for _ = 1, 600 do
    if output:audio(0):connected() and output:audio(1):connected() then break end
    ARDOUR.LuaAPI.usleep(50000)
end

session:save_state("", false, false, false, false, false)
close_session()
