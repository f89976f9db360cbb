"""Writes the binary fixtures beside this script, with SciPy, NumPy and pandas. Run it in this folder."""
import numpy as np
import pandas as pd
from scipy.io import savemat
from scipy.sparse import csc_matrix

A = np.array([[-1, 0], [0, -1], [1.5, 2], [0.1, 0]])
b = np.array([0, 0, 5.5, 0.25])
whole_A = np.array([[-1, 0], [0, -1], [3, 4], [2, 0]])
whole_b = np.array([0, 0, 11, 5])

savemat("row-b.mat", {"A": A, "b": b})
savemat("single.mat", {"A": A.astype("f4"), "b": b.astype("c16")})
savemat("integers.mat", {"A": whole_A.astype("i1"), "b": whole_b.astype("u8")})
savemat("sparse.mat", {"A": csc_matrix(A), "b": csc_matrix(b[:, None]),
                       "variables": np.array(["p", "Débit"], dtype=object)}, do_compression=True)
savemat("others.mat", {"G": A, "h": b, "P": {"A": A, "b": b}, "At": A.T, "z": b * 1j, "text": "hello",
                       "huge": csc_matrix((2_000_000_000, 2))}, do_compression=True)
savemat("linprog.mat", {"A": A, "b": b, "lb": [0, 1]})
savemat("v4.mat", {"A": A, "b": b}, format="4")

types = {"half": "f2", "single": "f4", "big": ">f8", "long": "g", "complex": "c8"}
arrays = {name: np.asfortranarray(A.astype(kind)) for name, kind in types.items()}
np.savez_compressed("types.npz", b=b, pickled=A.astype(object), nan=b * np.nan, **arrays)
np.savez("integers.npz", A=whole_A.astype(">i2"), b=whole_b.astype("u1"), variables=["p", "q"])
np.save("A.npy", A)
np.save("Ab.npy", np.asfortranarray(np.c_[A, b]))

model = {"A_ub": [[1, 1]], "b_ub": [4], "A_eq": [1, -1], "b_eq": 0.5, "lb": [0, -np.inf],
         "ub": np.array([np.inf, 3], "f4")}
np.savez("model.npz", c=[1, 2], **model)
np.savez("none.npz", A_ub=A, b_ub=b, A_eq=None, b_eq=np.zeros(0))
savemat("model.mat", {"P": model})
savemat("unnamed.mat", {"G": A, "h": b, "lb": [0, 0], "ub": [1, 1]})
savemat("logical.mat", {"V": csc_matrix(np.array([[0, 0], [1, 0], [0, 1], [1, 1], [1, 1]], bool))})
# MATLAB tags the bytes of a sparse logical array as doubles.
with open("logical.mat", "r+b") as file:
    file.seek(-16, 2)
    file.write(b"\x09")

log = np.zeros((0, 6))
np.save("no-rounds.npy", log)
np.savez("no-rounds.npz", log=log)
savemat("no-rounds.mat", {"log": log})
pd.DataFrame(log, columns=["x1", "x2", "x3", "p1", "p2", "p3"]).to_excel("no-rounds.xlsx")
