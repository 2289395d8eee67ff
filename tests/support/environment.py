import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# moto and Stubber answer before anything is sent. Whatever slips past them meets a closed loopback port.
DUMMY_AWS = {
    "AWS_ACCESS_KEY_ID": "testing",
    "AWS_SECRET_ACCESS_KEY": "testing",
    "AWS_DEFAULT_REGION": "us-east-1",
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_CONFIG_FILE": os.devnull,
    "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
    "AWS_ENDPOINT_URL": "http://127.0.0.1:9",
    "SAM_CLI_TELEMETRY": "0",
}
