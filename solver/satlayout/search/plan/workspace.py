from __future__ import annotations

import numpy as np

from ..kernels.plan import hulls, records
from ..kernels.plan.records import Work, World
from ..kernels.records import CLIMATE, CONTACT, MEMORY, MOMENTS, MOST_CHANGES, VECTOR_ROWS

CONTACTS_PER_PART = 60


def new_work(world: World) -> Work:
    count, groups = len(world.parts), int(world.bus["groups"][0])
    per_part = CONTACTS_PER_PART + min(len(world.sides) + len(world.obstacles), CONTACTS_PER_PART)
    return Work(
        spots=np.zeros(count, records.SPOT),
        random=np.zeros(1, np.uint64),
        climate=np.zeros(1, CLIMATE),
        patch=np.zeros(1, records.PATCH),
        members=np.zeros(count, records.MEMBER),
        slots=np.full(count, -1, np.int32),
        contacts=np.zeros(count * per_part + len(world.links) + 4096, CONTACT),
        changes=np.zeros(MOST_CHANGES, records.SPOT),
        changed=np.zeros(MOST_CHANGES, np.uint32),
        crowds=np.zeros(groups, np.int32),
        overlaps=np.zeros(groups),
        hulls=hulls.new_table(count),
        nearby=hulls.new_table(count),
        nearby_parts=np.zeros(count + 1, np.uint32),
        saved=np.zeros(count, records.SPOT),
        moments=np.zeros((records.MOMENT_ROWS, MOMENTS)),
        shifts=np.zeros((len(world.windows), 2)),
        vectors=np.zeros((VECTOR_ROWS, 2 * count + 2)),
        history=np.zeros((2, MEMORY)),
        images=np.zeros((groups, records.SYMMETRIES, MOMENTS)),
    )
