"""Models, paints, rigs and animates Sinew's demo character. `build.py` shows the order.

Lengths are in metres and angles in degrees. Model space has Y up, the character facing +Z and its left
hand towards +X, with the origin on the ground between the feet. Paired parts are described for the left
side and mirrored.
"""
