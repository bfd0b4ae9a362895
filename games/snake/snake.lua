local GATE_LENGTH <const> = 3

game_variables { length = 0 } -- of the tail, once it has unrolled
sprite_variables { age = 0 }  -- how many moves ago the head left this piece

mechanic("wrap", "Leave by one edge to come back at the other")

local function is_blocked(x, y)
  return game.at(x, y, "wall") or game.length < GATE_LENGTH and game.at(x, y, "gate")
end

local function ahead(sprite, action)
  local dx, dy = game.direction(action)
  return (sprite.x + dx) % game.width, (sprite.y + dy) % game.height
end

local function pull_tail(head)
  if game.length > 0 then game.spawn("tail", head.x, head.y) end
  for _, piece in ipairs(game.find("tail")) do
    piece.age = piece.age + 1
    if piece.age > game.length then piece:kill() end
  end
end

avatar("Snake", function(self, action)
  if action == "NIL" then return end
  local x, y = ahead(self, action)
  local behind = game.at(x, y, "tail")
  if behind and behind.age == 1 then return end -- it cannot back into its own neck
  if not is_blocked(x, y) then -- otherwise a rule steps it back, and the tail stays
    pull_tail(self)
    if math.abs(x - self.x) + math.abs(y - self.y) > 1 then game.emit("wrap") end
  end
  self:face(game.direction(action))
  self:move_to(x, y)
end)

effect("feed", { parameters = { cells = 1 }, mechanic = "eat-{a}", does = { "kills a" } }, function(food, _, given)
  food:kill()
  game.length = game.length + given.cells
end)

effect("cut", { mechanic = "cut-tail", does = { "kills a" } }, function(scissors)
  if game.length == 0 then return false end
  scissors:kill()
  for _, piece in ipairs(game.find("tail")) do piece:kill() end
  game.length = 0
end)

condition("heavy", function() return game.length >= GATE_LENGTH end)

-- The tail's tip has already moved on, though it is there to be touched until the tick ends.
condition("attached", function(_, piece) return piece.alive end)

termination("Trapped", function()
  for _, action in ipairs { "UP", "LEFT", "DOWN", "RIGHT" } do
    local x, y = ahead(game.avatar, action)
    local piece = game.at(x, y, "tail")
    if not is_blocked(x, y) and not (piece and (piece.age == 1 or piece.age < game.length)) then return false end
  end
  return true
end)
