"""What SatLayout adds to the 3D view. It touches Coin nodes only, never the document."""
