-- Everything moves in whole cells. A jump rises one cell a tick and can be steered, so it reaches four cells
-- up and four across; a fall can be steered too.

-- How many more cells the avatar's jump can rise, and whether it came down in this tick.
game_variables { lift = 0, falling = false }

mechanic("jump", "Press UP to jump")
mechanic("break-brick", "Jump into a brick from below to break it")
mechanic("open-block", "Jump into a question block from below to get its coin")
mechanic("fall", "Jump across the pit")

local function is_free(x, y)
  return x >= 0 and x < game.width and y >= 0 and not game.at(x, y, "solid")
end

-- Says whether it moved.
local function step(sprite, dx, dy)
  if not is_free(sprite.x + dx, sprite.y + dy) then return false end
  sprite:move(dx, dy)
  return true
end

---- The start and the goal ----

-- The first place to stand, going through the columns from one side and through each from the bottom up.
local function find_footing(from, to, step)
  for x = from, to, step do
    for y = game.height - 2, 0, -1 do
      if is_free(x, y) and game.at(x, y + 1, "solid") and not game.at(x, y, "enemy") then return x, y end
    end
  end
end

on_start(function()
  local start_x, start_y = find_footing(0, game.width - 1, 1)
  local goal_x, goal_y = find_footing(game.width - 1, 0, -1)
  if not start_x or goal_x == start_x then return game.lose() end
  if not game.avatar then game.spawn("avatar", start_x, start_y) end
  game.spawn("flag", goal_x, goal_y)
end)

---- The avatar ----

-- It goes no further in a tick once it has met something, so that the rules see the two together.
local function has_met_something(self)
  local x, y = self.x, self.y
  return game.at(x, y, "enemy") or game.at(x, y, "flag")
end

local function bump(self, block)
  if block and block:is("brick") then
    game.emit("break-brick", self, block)
    block:kill()
  elseif block and block:is("question") then
    game.emit("open-block", self, block)
    block:transform("spent")
    game.add_score(1)
  end
end

local function rise(self, dx)
  if dx ~= 0 and step(self, dx, 0) and has_met_something(self) then return end
  game.lift = game.lift - 1
  if game.lift > 0 and not step(self, 0, -1) then
    bump(self, game.at(self.x, self.y - 1, "solid"))
    game.lift = 0
  end
end

local function fall(self, dx)
  game.falling = true
  self:move(0, 1)
  if self.y >= game.height then
    game.emit("fall")
    self:kill()
  elseif dx ~= 0 and not has_met_something(self) then
    step(self, dx, 0)
  end
end

avatar("Jumper", { parameters = { height = 4 } }, function(self, action, parameters)
  local dx = game.direction(action)
  local on_ground = game.at(self.x, self.y + 1, "solid")
  if dx ~= 0 then self:face(dx, 0) end
  if action == "DOWN" then game.lift = 0 end
  game.falling = false
  if on_ground and action == "UP" then
    game.emit("jump")
    game.lift = parameters.height + 1
  end
  if game.lift > 0 then
    rise(self, dx)
  elseif not on_ground then
    fall(self, dx)
  elseif dx ~= 0 and game.inside(self.x + dx, self.y) then
    self:move(dx, 0) -- a rule steps it back out of anything solid
  end
end)

---- Enemies ----

condition("falling", function() return game.falling end)

effect("stomp", { mechanic = "stomp-{a}", does = { "kills a" } }, function(enemy)
  enemy:kill()
  game.lift = 2
end)

-- As in the old consoles, what is far from the avatar waits for it.
local function is_near_avatar(self)
  local player = game.avatar
  return player and math.abs(player.x - self.x) <= 12
end

behaviour("Crawler", function(self)
  if not is_near_avatar(self) then return end
  local x, y = self.x, self.y
  if y >= game.height then
    self:kill()
  elseif game.at(x, y, "avatar") then
    return -- it stays to be stomped on, or to bite
  elseif is_free(x, y + 1) then
    self:move(0, 1)
  elseif not step(self, self.dx, 0) then
    self:face(-self.dx, 0)
  end
end)

behaviour("Cannon", function(self)
  if not is_near_avatar(self) then return end
  local dx = game.avatar.x < self.x and -1 or 1
  if math.abs(game.avatar.x - self.x) > 1 and is_free(self.x + dx, self.y) then
    local bullet = game.spawn("bullet", self.x + dx, self.y)
    if bullet then bullet:face(dx, 0) end
  end
end)
