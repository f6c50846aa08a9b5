#!/usr/bin/env python3
"""Writes the readers' sample files with NumPy, SciPy, h5py and Pillow: samples.py FOLDER

Each holds 3 frames of 4 x 5 cells whose values count up from 1, frame by frame and row by row.
"""
import sys
from pathlib import Path

import h5py
import numpy as np
import scipy.io
from PIL import Image

FRAMES = np.arange(1, 61).reshape(3, 4, 5)
TIME_LAST = FRAMES.transpose(1, 2, 0)
DTYPES = "i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 f16 c8 c16 c32".split()


def typed(dtype: str) -> np.ndarray:
    """Complex values lie on a 3-4-5 triangle, so that their magnitudes count up too."""
    return (FRAMES * (0.6 - 0.8j) if "c" in dtype else FRAMES).astype(dtype)


def write_numpy(folder: Path) -> None:
    np.save(folder / "plain.npy", typed("<f4"))
    with open(folder / "version-3.npy", "wb") as out:
        np.lib.format.write_array(out, np.asfortranarray(typed(">i2")), version=(3, 0))
    arrays = {f"{d}-{name}": typed(order + d) for d in DTYPES for name, order in [("little", "<"), ("big", ">")]}
    for axis in range(3):
        moved = np.moveaxis(typed("f4"), 0, axis)
        arrays[f"c-time-{axis}"] = np.ascontiguousarray(moved)
        arrays[f"fortran-time-{axis}"] = np.asfortranarray(moved)
    arrays["channel"] = typed("f4")[:, np.newaxis]
    arrays["negative"] = -typed("i2")
    arrays["top-bit"] = typed("u1") + 128
    arrays["halves"] = np.array([[[2**-24, -0.5, 65504, np.inf, np.nan]]], "f2")
    np.savez_compressed(folder / "every-type.npz", **arrays)
    np.savez(folder / "with-notes.npz", frames=typed("f8"), times=np.arange(3), note="a walk")


def write_matlab(folder: Path) -> None:
    variables = {
        "note": "a walk",
        "double": typed("f8"),
        "iq": typed("c8"),
        "last": TIME_LAST.astype("u2"),
        "scan": {"name": "north", "gain": 2.0, "cube": typed("i4")},
    }
    scipy.io.savemat(folder / "version-6.mat", variables)
    scipy.io.savemat(folder / "version-7.mat", variables, do_compression=True)
    # Version 7.3 is HDF5 with reversed axes, behind a block that starts with MATLAB's header.
    with h5py.File(folder / "version-7.3.mat", "w", userblock_size=512) as out:
        out["double"] = typed("f8").T
        out["iq"] = np.ascontiguousarray(typed("c8").T).view([("real", "f4"), ("imag", "f4")])
        out.create_dataset("last", data=TIME_LAST.astype("u2").T, compression="gzip")
        out["scan/cube"] = typed("i4").T
    with open(folder / "version-7.3.mat", "r+b") as header:
        header.write(b"MATLAB 7.3 MAT-file, HDF5 schema 1.00 .".ljust(116) + bytes(8) + b"\0\2IM")


def write_hdf5(folder: Path) -> None:
    for version in ["earliest", "latest"]:
        with h5py.File(folder / f"{version}.h5", "w", libver=version) as out:
            out["radar/frames"] = typed(">f8")
            out["iq"] = typed("c8")
            out["half"] = typed("f2")
            out["note"] = "a walk"
            out["radar/loop"] = out["radar"]
            out.create_dataset("gzip", data=typed(">i2"), chunks=(2, 3, 2), compression="gzip", shuffle=True)
            out.create_dataset("lzf", data=typed("f4"), chunks=(1, 2, 5), compression="lzf")
            out.create_dataset("grown", data=typed("u1"), maxshape=(None, 4, 5), chunks=(2, 4, 5), fletcher32=True)
            out.create_dataset("last", data=TIME_LAST, chunks=(2, 2, 2))
            out.create_dataset("wider", data=typed("u1"), maxshape=(3, 4, None), chunks=(2, 2, 2))


def write_images(folder: Path) -> None:
    grey = [Image.fromarray(frame) for frame in typed("u1")]
    deep = [Image.fromarray(frame) for frame in typed("u2") * 1000]
    kinds = {
        "png-8": grey,
        "png-16": deep,
        "png-rgb": [image.convert("RGB") for image in grey],
        "png-palette": [image.convert("RGB").quantize() for image in grey],
        "tif-16": deep,
    }
    for kind, images in kinds.items():
        (folder / kind).mkdir(exist_ok=True)
        for number, image in zip([9, 10, 100], images):
            # PNG ignores the options, which are OpenCV's for TIFF: LZW with a predictor.
            image.save(folder / kind / f"frame{number}.{kind[:3]}", compression="tiff_lzw", tiffinfo={317: 2})
    grey[0].save(folder / "stack.tif", save_all=True, append_images=grey[1:], compression="tiff_lzw")


if __name__ == "__main__":
    for write in (write_numpy, write_matlab, write_hdf5, write_images):
        write(Path(sys.argv[1]))
