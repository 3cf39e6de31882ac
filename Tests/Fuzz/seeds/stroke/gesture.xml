<?xml version="1.0"?>
<Gesture Name="tick" NumPts="3">
<Point X="50" Y="240" T="100" />
<Point X="80" Y="290" T="180" />
<Point X="150" Y="170" T="320" />
</Gesture>
