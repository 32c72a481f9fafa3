//! Removes salt-and-pepper noise from an image with a 3x3 median filter.

const WIDTH: usize = 48;
const HEIGHT: usize = 20;

type Image = [[u8; WIDTH]; HEIGHT];

/// Each pixel becomes the median of its neighbourhood. The border repeats outwards.
fn median_filter(image: &Image) -> Image {
    draw(|x, y| {
        let window: [u8; 9] = std::array::from_fn(|index| {
            let row = (y + index / 3).saturating_sub(1).min(HEIGHT - 1);
            let column = (x + index % 3).saturating_sub(1).min(WIDTH - 1);
            image[row][column]
        });
        sortwire::median(&window)
    })
}

fn draw(pixel: impl Fn(usize, usize) -> u8) -> Image {
    std::array::from_fn(|y| std::array::from_fn(|x| pixel(x, y)))
}

fn main() {
    let clean = draw(|x, y| {
        if x.abs_diff(24).pow(2) + 4 * y.abs_diff(10).pow(2) < 230 {
            180
        } else {
            70
        }
    });
    let noisy = draw(|x, y| match (x * 31 + y * 17 + x * y) % 23 {
        0 => u8::MAX,
        11 => u8::MIN,
        _ => clean[y][x],
    });
    let filtered = median_filter(&noisy);

    let shades = |row: &[u8; WIDTH]| {
        row.iter()
            .map(|&pixel| [' ', '.', 'o', '#'][usize::from(pixel / 64)])
            .collect::<String>()
    };
    for (before, after) in noisy.iter().zip(&filtered) {
        println!("{}  {}", shades(before), shades(after));
    }
    let wrong = |image: &Image| {
        image
            .as_flattened()
            .iter()
            .zip(clean.as_flattened())
            .filter(|(a, b)| a != b)
            .count()
    };
    println!(
        "wrong pixels: {} before, {} after",
        wrong(&noisy),
        wrong(&filtered)
    );
    assert!(wrong(&filtered) < wrong(&noisy) / 4);
}
