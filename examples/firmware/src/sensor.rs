//! Stands in for a 12-bit converter, which the emulated boards lack.

/// A slow ramp with noise on it. About one reading in eight jumps to a rail.
pub struct Sensor {
    level: u16,
    noise: u32,
}

impl Sensor {
    pub fn new() -> Self {
        Self {
            level: 1500,
            noise: 1,
        }
    }

    pub fn read(&mut self) -> u16 {
        self.noise = self
            .noise
            .wrapping_mul(1_664_525)
            .wrapping_add(1_013_904_223);
        self.level = (self.level + 10).min(3000);
        match self.noise >> 28 {
            0 => 0,
            1 => 4095,
            _ => self.level + (self.noise >> 16) as u16 % 32,
        }
    }
}
