# The rover of bench 3.

[Profile]
version=1

[Devices]
1=attach.sonar 2 3

[Settings]
failsafe=0

[Channel analog.0]
label=Battery
unit=V
gain=0.01
offset=-0.5
pinned=true

[Channel pwm.9]
label=Lamp "left"
min=10
max=80
stop=12.5
