name: Something went wrong
description: A crash, a wrong gap or result, or a bad shot
body:
  - type: textarea
    id: happened
    attributes:
      label: What happened?
      description: Say what you saw, what you expected, and on which lap. A link to that moment of your stream helps.
    validations:
      required: true
  - type: textarea
    id: bundle
    attributes:
      label: The bug report file
      description: >-
        On the desk, open Set-up > Check the game and press Save a bug report. Drag the file here. It holds versions,
        the log and the session's recording, with the drivers' names. It holds no password, token or drivers' chat.
