"""Small .fis and .t2fis files, written for the tests."""

FAN = """\
[System]
Name='fan'
Type='mamdani'
Version=2.0
NumInputs=2
NumOutputs=1
NumRules=2
AndMethod='min'
OrMethod='max'
ImpMethod='min'
AggMethod='max'
DefuzzMethod='centroid'

[Input1]
Name='heat'
Range=[0 40]
NumMFs=2
MF1='cool':'trimf',[0 10 20]
MF2='hot':'trapmf',[25 30 40 40]

[Input2]
Name='damp'
Range=[0 1]
NumMFs=1
MF1='wet':'gaussmf',[0.25 1]

[Output1]
Name='speed'
Range=[0 100]
NumMFs=2
MF1='slow':'trimf',[0 20 40]
MF2='fast':'trimf',[60 80 100]

[Rules]
1 0, 1 (1) : 1
2 -1, 2 (0.5) : 1
"""

VALVE = """\
[System]
Name='valve'
Type='sugeno'
NumInputs=1
NumOutputs=1
NumRules=2
AndMethod='prod'
DefuzzMethod='wtaver'
TypeRedMethod='KM'

[Input1]
Name='level'
Range=[0 1]
NumMFs=2
MF1U='lowU':'trimf',[-1 0 1 1]
MF1L='lowL':'trimf',[-1 0 1 0.5]
MF2U='highU':'trimf',[0 1 2 1]
MF2L='highL':'trimf',[0 1 2 0.5]

[Output1]
Name='flow'
Range=[0 10]
NumMFs=2
MF1='mf1':'constant',[1 2]
MF2='mf2':'linear',[2 5 4 7]

[Rules]
1, 1 (1) : 1
2, 2 (1) : 1
"""
