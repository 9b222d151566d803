color:
  surface:
    $value: '{palette.paper}'
  text:
    $value: '{palette.ink}'
  accent:
    $value: '{palette.blue}'
