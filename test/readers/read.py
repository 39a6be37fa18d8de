"""Opens a file with VTK or ASE, and prints what that library finds in it as JSON."""

import json
import sys


def read_vtp(path):
    from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLPolyDataWriter

    reader = vtkXMLPolyDataReader()
    reader.SetFileName(path)
    reader.Update()
    data = reader.GetOutput()
    fields = data.GetFieldData()
    writer = vtkXMLPolyDataWriter()
    writer.SetInputData(data)
    writer.SetDataModeToAscii()
    writer.SetFileName(path + ".saved")
    writer.Write()
    balls = range(data.GetNumberOfPoints())
    return {
        "centers": [data.GetPoint(ball) for ball in balls],
        "radii": [data.GetPointData().GetScalars().GetValue(ball) for ball in balls],
        "vertices": [data.GetCell(ball).GetPointId(0) for ball in range(data.GetNumberOfVerts())],
        "bounds": [fields.GetArray("bounds").GetValue(i) for i in range(6)],
        "periodic": [bool(fields.GetArray("periodic").GetValue(axis)) for axis in range(3)],
        "container": fields.GetAbstractArray("container").GetValue(0),
    }


def read_xyz(path):
    import ase.io

    atoms = ase.io.read(path)
    ase.io.write(path + ".saved", atoms, format="extxyz")
    return {
        "centers": atoms.positions.tolist(),
        "radii": atoms.arrays["radius"].tolist(),
        "cell": atoms.cell.tolist(),
        "origin": atoms.info["Origin"].tolist(),
        "periodic": atoms.pbc.tolist(),
        "container": atoms.info["container"],
    }


def read_stl(path):
    from vtkmodules.vtkFiltersCore import vtkFeatureEdges, vtkMultiObjectMassProperties
    from vtkmodules.vtkIOGeometry import vtkSTLReader

    reader = vtkSTLReader()
    reader.SetFileName(path)
    reader.Update()
    edges = vtkFeatureEdges()
    edges.SetInputData(reader.GetOutput())
    edges.FeatureEdgesOff()
    edges.Update()
    bodies = vtkMultiObjectMassProperties()
    bodies.SetInputData(reader.GetOutput())
    bodies.Update()
    return {
        "points": reader.GetOutput().GetNumberOfPoints(),
        "openOrSharedEdges": edges.GetOutput().GetNumberOfCells(),
        "bodies": bodies.GetNumberOfObjects(),
        "allClosed": bool(bodies.GetAllValid()),
        "volume": bodies.GetTotalVolume(),
    }


READERS = {"vtp": read_vtp, "stl": read_stl}
print(json.dumps(READERS.get(sys.argv[1].rsplit(".")[-1], read_xyz)(sys.argv[1])))
