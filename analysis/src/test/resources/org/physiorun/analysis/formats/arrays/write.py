"""Writes the files beside it with SciPy and h5py, so that their bytes come from other programs than those that read them."""
import h5py
import numpy as np
from scipy.io import savemat

ECG = np.array([10, -20, 300, -4, 5.0])
OTHER = np.array([3, 1, 4, 1, 5.0])
TIME = np.arange(5) / 250

savemat("row.mat", {"ECG": ECG.astype("int16"), "Fs": 250.0}, format="4")
savemat("packed.mat", {"rec": {"ecg": ECG[:, None], "resp": OTHER, "fs_resp": 25, "header": {"sampleRate": 250}}}, do_compression=True)
savemat("times.mat", {"t": TIME, "ecg_mv": ECG, "note": "seated"})
savemat("columns.mat", {"data": np.c_[TIME, OTHER, ECG], "labels": np.array(["time", "force", "EKG"], dtype=object)})
savemat("biopac.mat", {"data": np.c_[OTHER, ECG], "labels": ["Force", "ECG100C"], "units": ["g", "mV"], "isi": 4.0, "isi_units": "ms", "start_sample": 0.0})
LABCHART = {"titles": ["Off", "ECG"], "unittext": ["V"], "comtext": ["rest", "paced"]}
savemat("labchart.mat", {**LABCHART, "data": (ECG * 2 - 1).astype("int16"), "datastart": [[-1.0], [1]], "dataend": [[-1.0], [5]],
        "samplerate": [[0.0], [250]], "unittextmap": [[-1.0], [1]], "scaleoffset": [[0.0], [1]], "scaleunits": [[0.0], [0.5]]}, format="4")
savemat("labchart-blocks.mat", {**LABCHART, "data": np.r_[ECG, OTHER], "datastart": [[-1.0, -1], [1, 6]], "dataend": [[-1.0, -1], [5, 10]],
        "samplerate": [[0.0, 0], [250, 250]], "tickrate": [[1000.0], [1000]], "blocktimes": [738000.5, 738000.5 + 2 / 86400],
        "com": [[-1.0, 1, 4, 1, 1], [-1, 2, 8, 1, 2]]}, format="4")
savemat("beats.mat", {"rpeaks": [1, 201, 426, 626, 826.0], "fs": 250})
savemat("people.mat", {"s": np.array([(ECG, 250), (OTHER, 250)], dtype=[("ecg", object), ("fs", object)])})

with h5py.File("hdf.mat", "w", userblock_size=512) as file:
    def put(name, values, kind, **options):
        file.create_dataset(name, data=values, **options).attrs["MATLAB_class"] = np.bytes_(kind)
        return file[name].ref
    put("signals", np.array([OTHER, ECG]), "double", compression="gzip")
    put("fs", [[250.0]], "double")
    names = [put("#refs#/" + name, np.array([[ord(c)] for c in name], dtype="uint16"), "char") for name in ("force", "ecg")]
    put("labels", np.array([names], dtype=h5py.ref_dtype), "cell")
with open("hdf.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

with h5py.File("opensignals.h5", "w") as file:
    device = file.create_group("00:07:80:00:00:01")
    device.attrs["sampling rate"] = 250
    device.create_dataset("raw/nSeq", data=np.array([[14], [15], [0], [1], [2]], dtype="uint16"))
    device.create_dataset("raw/channel_3", data=ECG[:, None].astype("int32"), chunks=(2, 1)).attrs.update(label="CH3", sensor="ECG")
    device["elsewhere"] = h5py.ExternalLink("other.h5", "/")
