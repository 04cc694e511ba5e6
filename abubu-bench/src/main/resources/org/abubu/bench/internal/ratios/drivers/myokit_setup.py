"""Myokit compiles C, which must find the SUNDIALS and the compiler of a conda environment that was not activated."""
import os
import sys

for variable, part in (('PATH', 'bin'), ('C_INCLUDE_PATH', 'include'), ('LIBRARY_PATH', 'lib'), ('LD_RUN_PATH', 'lib')):
    os.environ[variable] = os.pathsep.join(filter(None, [os.path.join(sys.prefix, part), os.environ.get(variable)]))
