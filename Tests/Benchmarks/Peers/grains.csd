<CsoundSynthesizer>
; 1,000 grains of 100 ms from source.wav, with linear interpolation and in mono, for SECONDS.
<CsInstruments>
sr = 48000
ksmps = 64
nchnls = 2
0dbfs = 1

giFrames = 2 ^ 19
giSource ftgen 0, 0, giFrames, 1, "source.wav", 0, 0, 1
giGaussian ftgen 0, 0, 8192, 20, 6

instr Cloud
    iOwnPitch = sr / giFrames
    aGrains grain3 iOwnPitch, 0.5, iOwnPitch * 0.3, 0.5, 0.1, 10000, 1100, giSource, giGaussian, 0, 0, 1
    outall aGrains / 100
endin
</CsInstruments>
<CsScore>
i "Cloud" 0 $SECONDS
</CsScore>
</CsoundSynthesizer>
