"""A plain reader of BVH, as the format's definition has it, for checking what Sinew writes."""
import numpy


def turn_about(axis, degrees):
    """A rotation matrix for each frame."""
    sine, cosine = numpy.sin(numpy.radians(degrees)), numpy.cos(numpy.radians(degrees))
    first, second = (axis + 1) % 3, (axis + 2) % 3
    turn = numpy.tile(numpy.eye(3), (len(degrees), 1, 1))
    turn[:, first, first] = turn[:, second, second] = cosine
    turn[:, second, first], turn[:, first, second] = sine, -sine
    return turn


def read_bvh(path, unit):
    """Returns the frame time, and by name each joint's position at each frame, in metres."""
    hierarchy, motion = path.read_text("utf-8").split("MOTION")
    motion = motion.split()
    values = numpy.array(motion[5:], dtype=float).reshape(int(motion[1]), -1)
    columns = iter(values.T)
    words = iter(hierarchy.split()[1:])
    positions = {}
    above = [("", numpy.zeros((len(values), 3)), numpy.tile(numpy.eye(3), (len(values), 1, 1)))]
    for word in words:
        if word == "}":
            above.pop()
            continue
        parent, place, turn = above[-1]
        name = parent + "_end" if (own := next(words)) == "Site" else own
        assert word in ("ROOT", "JOINT", "End") and [next(words), next(words)] == ["{", "OFFSET"], word
        offset = numpy.tile([float(next(words)) for _ in range(3)], (len(values), 1))
        own_turn = turn
        if word != "End":
            assert next(words) == "CHANNELS"
            for channel in [next(words) for _ in range(int(next(words)))]:
                if channel.endswith("position"):
                    offset[:, "XYZ".index(channel[0])] = next(columns)
                else:
                    own_turn = own_turn @ turn_about("XYZ".index(channel[0]), next(columns))
        positions[name] = place + unit * numpy.einsum("fij,fj->fi", turn, offset)
        above.append((name, positions[name], own_turn))
    assert next(columns, None) is None
    return float(motion[4]), positions
