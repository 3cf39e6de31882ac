-- Usage: ardour7-lua session.lua FOLDER FORMAT
-- Saves an Ardour session called "take", whose one MIDI track has Inkbell as its instrument, turned up a fifth.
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

-- Ardour takes a VST3's parameters for controls of one type, and an LV2's for properties, which are the next.
local function find_pitch()
    local controls = tracks:front():the_instrument():to_automatable()
    local kind = ARDOUR.AutomationType.PluginAutomation + (format == "LV2" and 1 or 0)
    for id = 0, 10000 do
        local control = controls:automation_control(Evoral.Parameter(kind, 0, id), false)
        if not control:isnil() and control:name():lower():find("modal.pitch$") then return control end
    end
    error("Ardour does not list the object's pitch")
end
local pitch = find_pitch()
pitch:set_value(pitch:lower() + (pitch:upper() - pitch:lower()) * (48 + 7) / 96, PBD.GroupControlDisposition.NoGroup)
-- The plugin hears of it in a block.
assert(ARDOUR.LuaAPI.wait_for_process_callback(20, 30000), "Ardour plays no blocks")

session:save_state("", false, false, false, false, false)
close_session()
