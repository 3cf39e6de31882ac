// Usage: sclang loads.scd FOLDER SECONDS...
// Writes a score of each load and length for scsynth to render. FOLDER holds source.wav.
var folder = thisProcess.argv[0];
var loads = (
    modes: {
        16.collect {
            var hz = { 100.0.exprand(12000) } ! 64;
            var ringSeconds = { 0.5.rrand(4.0) } ! 64;
            Klank.ar(Ref([hz, nil, ringSeconds]), WhiteNoise.ar * 0.001)
        }.sum
    },
    grains: {
        GrainBuf.ar(numChannels: 2, trigger: Impulse.ar(10000), dur: 0.1, sndbuf: 0,
            rate: WhiteNoise.ar.range(0.7, 1.3), pos: WhiteNoise.ar.range(0.05, 0.85), interp: 4,
            pan: WhiteNoise.ar, maxGrains: 2048, mul: 0.01)
    }
);

loads.keysValuesDo { |name, sound|
    thisProcess.argv.drop(1).do { |seconds|
        var score = Score.new;
        score.add([0, [\b_allocRead, 0, folder +/+ "source.wav"], [\d_recv, SynthDef(name, { Out.ar(0, sound.value) }).asBytes]]);
        score.add([0.002, [\s_new, name, -1]]);
        score.add([seconds.asFloat, [\g_freeAll, 0]]);
        score.writeOSCFile(folder +/+ "%-%.osc".format(name, seconds));
    }
};
0.exit;
