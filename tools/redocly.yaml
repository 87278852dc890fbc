extends: [recommended-strict]
telemetry: "off"
rules:
  # It warns of /dead-letters/replay beside /dead-letters/{id}, which take different methods.
  no-ambiguous-paths: "off"
