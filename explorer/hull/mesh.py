"""The connectivity, areas and volumes of a triangle mesh."""

from dataclasses import dataclass

import numpy as np

from explorer.arrays import Booleans, Floats, Integers
from explorer.compiled import kernel
from explorer.hull.hull import Hull

MIRROR = np.array([1.0, -1.0, 1.0])
_MIXERS = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9], np.uint64)


@dataclass(frozen=True, eq=False)
class Edges:
    """The sides of all faces, three to a face, and the edges that they share."""

    start: Integers
    end: Integers
    edge: Integers  # of each side
    uses: Integers  # of each edge
    order: Integers  # the sides, sorted by edge

    @classmethod
    def of(cls, faces: Integers) -> "Edges":
        start, end = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
        keys = np.minimum(start, end) * (faces.max(initial=0) + 1) + np.maximum(start, end)
        order = np.argsort(keys)
        edge = np.empty(len(keys), np.int64)
        edge[order] = np.cumsum(np.diff(keys[order], prepend=-1) != 0) - 1
        return cls(start, end, edge, np.bincount(edge), order)

    @property
    def is_open(self) -> Booleans:
        """Whether each side has no face beyond it."""
        return self.uses[self.edge] == 1

    @property
    def is_unbalanced(self) -> Booleans:
        """Whether each side's edge is run more often one way than the other."""
        return np.bincount(self.edge, np.sign(self.end - self.start))[self.edge] != 0

    def neighbours(self, simple: bool) -> tuple[Integers, Integers]:
        """Return pairs of sides on one edge; if `simple`, only on edges of exactly two faces."""
        first, second = self.order[:-1], self.order[1:]
        shared = self.edge[first] == self.edge[second]
        if simple:
            shared &= self.uses[self.edge[first]] == 2
        return first[shared], second[shared]

    def pieces(self, simple: bool) -> Integers:
        """Return the connected piece that each face belongs to."""
        first, second = self.neighbours(simple)
        return groups(len(self.start) // 3, first // 3, second // 3)


def groups(count: int, first: Integers, second: Integers) -> Integers:
    """Label each of `count` items so that linked ones share a label, counted up from 0."""
    roots = _lowest_linked(np.arange(count), np.array([first, second], np.int64))
    return (np.cumsum(roots == np.arange(count)) - 1)[roots]


@kernel
def _lowest_linked(roots: Integers, links: Integers) -> Integers:
    """Union-find with path halving. scipy's would be a fifth of a short command's start-up."""
    for link in range(links.shape[1]):
        one, other = links[0, link], links[1, link]
        while roots[one] != one or roots[other] != other:
            roots[one], roots[other] = roots[roots[one]], roots[roots[other]]
            one, other = roots[one], roots[other]
        roots[max(one, other)] = min(one, other)
    for item in range(len(roots)):
        roots[item] = roots[roots[item]]
    return roots


def distinct_rows(rows: Floats | Integers) -> tuple[Integers, Integers]:
    """Return one index for each distinct row of three, and for each row its place among them."""
    # Sorting one hash is several times quicker than sorting by three columns.
    keys = np.zeros(len(rows), np.uint64)
    for column, mixer in zip(rows.T, _MIXERS, strict=True):
        keys ^= (column + 0).view(np.uint64)  # adding zero makes -0.0 equal 0.0
        keys = (keys ^ (keys >> np.uint64(31))) * mixer
    order = np.argsort(keys)
    is_new = np.zeros(len(rows), np.bool_)
    is_new[:1] = True
    for column in rows.T:
        ordered = column[order]
        is_new[1:] |= ordered[1:] != ordered[:-1]
    place = np.empty(len(rows), np.int64)
    place[order] = np.cumsum(is_new) - 1
    return order[is_new], place


def joined(vertices: Floats, faces: Integers) -> Hull:
    """Return the mesh with equal vertices made one, less the faces that this collapses."""
    kept, place = distinct_rows(vertices)
    return compact(vertices[kept], place[faces])


def compact(vertices: Floats, faces: Integers) -> Hull:
    """Return the mesh without collapsed faces and unused vertices."""
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    used = np.bincount(faces.ravel(), minlength=len(vertices)) > 0
    return Hull(vertices[used], (np.cumsum(used) - 1)[faces])


def mirrored(half: Hull) -> Hull:
    """Return both sides of a half hull, without the faces that lie in the centreplane."""
    faces = half.faces[half.vertices[:, 1][half.faces].any(axis=1)]
    return joined(
        np.vstack([half.vertices, half.vertices * MIRROR]),
        np.vstack([faces, faces[:, ::-1] + len(half.vertices)]),
    )


def area_vectors(vertices: Floats, faces: Integers) -> Floats:
    """Return each face's normal, as long as its area."""
    corner = vertices[faces[:, 0]]
    return np.cross(vertices[faces[:, 1]] - corner, vertices[faces[:, 2]] - corner) / 2


def area_of(mesh: Hull) -> float:
    """Return the area [m2] of all faces."""
    return float(np.linalg.norm(area_vectors(mesh.vertices, mesh.faces), axis=1).sum())


def cone_volumes(mesh: Hull, apex: Floats) -> Floats:
    """Return the signed volume between each face and `apex`."""
    heights = mesh.vertices[mesh.faces[:, 0]] - apex
    return (area_vectors(mesh.vertices, mesh.faces) * heights).sum(axis=1) / 3


def volume_of(mesh: Hull) -> float:
    """Return the volume [m3] of a closed mesh whose faces point outward."""
    return float(cone_volumes(mesh, mesh.lower).sum())


def place_of(point: Floats) -> str:
    """Return a point as a message gives it."""
    x, y, z = np.round(point, 2) + 0.0
    return f"x = {x:.2f}, y = {y:.2f}, z = {z:.2f} m"
