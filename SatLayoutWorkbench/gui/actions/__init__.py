"""What the simple commands do: ask what is needed, then call the api."""
