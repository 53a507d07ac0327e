"""What the generated classes in `_autosar_data.py` are built on."""
