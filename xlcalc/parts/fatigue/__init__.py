"""The crankshaft's fatigue, by IACS UR M53."""
