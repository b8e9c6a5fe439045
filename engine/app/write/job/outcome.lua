-- What a part's programs come to, in one sentence.

---@param job Programs
---@return string
return function(job)
  return ("The programs take %.1f minutes and finish %.1f%% of the surface, in simulation.")
    :format(job.cycle_minutes, math.floor(1000 * job.finished) / 10)
end
