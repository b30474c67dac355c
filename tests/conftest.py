import os
import sys
import sysconfig

from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# The workbench's jobs use the packages of the test environment, so that only the tests of installing install any.
os.environ["SATLAYOUT_PYTHON"] = sys.executable
os.environ["SATLAYOUT_PACKAGES"] = sysconfig.get_path("purelib")
