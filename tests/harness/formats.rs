//! Pins what users have stored. If one of these fails, old corpora no longer mean what they did:
//! add a version of the layout, and leave these numbers alone.

use linematch::Side::{S, T};
use linematch::harness::{Failure, Family, Input, Target};
use linematch::{Metric, Window};

pub fn digest(bytes: impl IntoIterator<Item = u8>) -> u64 {
    bytes
        .into_iter()
        .fold(0, |digest: u64, byte| digest.wrapping_mul(1_000_003).wrapping_add(byte.into()))
}

fn inputs() -> impl Iterator<Item = Vec<u8>> {
    let body = |seed: u32| {
        (0..seed % 97).map(move |nth| ((seed + nth * nth).wrapping_mul(2_654_435_761) >> 24) as u8)
    };
    (0..240_u8).flat_map(move |form| {
        (0..=255).map(move |variation| {
            [form, variation]
                .into_iter()
                .chain(body(u32::from(form) * 256 + u32::from(variation)))
                .collect()
        })
    })
}

fn inputs_of_version_2() -> impl Iterator<Item = Vec<u8>> {
    inputs().step_by(3).map(|bytes| [&[240], &bytes[..]].concat())
}

fn inputs_of_version_4() -> impl Iterator<Item = Vec<u8>> {
    inputs().step_by(5).map(|bytes| [&[242], &bytes[..]].concat())
}

fn inputs_of_version_5() -> impl Iterator<Item = Vec<u8>> {
    inputs().step_by(11).map(|bytes| [&[243], &bytes[..]].concat())
}

#[test]
fn a_literal_input_with_a_share_is_laid_out_as_documented() {
    let mut bytes = vec![243, 22, 0];
    bytes.extend([3_u64, 2, 0, 0].map(u64::to_le_bytes).as_flattened());
    bytes.extend([0; 4].into_iter().chain(u64::MAX.to_le_bytes()));
    bytes.extend([0, 3, 25, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    bytes.extend([0, 9, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);
    let instance = Input::new(&bytes).unwrap().instance(9);
    assert_eq!(instance.window_parts(), [Some((-2, 0, 1)), Some((3, 25, 1000))]);
    assert!(instance.to_string().contains("# window: -2 3+2.5%\n"), "{instance}");
    assert_eq!(instance.to_bytes(), bytes);
}

#[test]
fn version_5_of_the_layout_is_pinned() {
    let decoded =
        inputs_of_version_5().flat_map(|bytes| Input::new(&bytes).unwrap().instance(80).to_bytes());
    assert_eq!(digest(decoded), 11_270_162_648_422_936_228);
}

#[test]
fn every_instance_of_version_5_reads_back_from_its_case_file() -> Result<(), Failure> {
    let decoded = |bytes: Vec<u8>| Input::new(&bytes).unwrap().instance(80);
    inputs_of_version_5().try_for_each(|bytes| Target::Twists.check(&decoded(bytes)))
}

#[test]
fn a_literal_input_with_columns_is_laid_out_as_documented() {
    let mut bytes = vec![242, 22, 0];
    bytes.extend([u64::MAX, u64::MAX, 0, 0].map(u64::to_le_bytes).as_flattened());
    bytes.extend([2, 0, 1, 1, 6, 0, 0, 0, 0, 0, 0, 0]);
    bytes.extend([1, 9, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0]);
    bytes.extend([-4_i64, 5, 7, 8].map(i64::to_le_bytes).as_flattened());
    let instance = Input::new(&bytes).unwrap().instance(9);
    assert_eq!((instance.metric(), instance.radius()), (Metric::Squared, Some(6)));
    assert_eq!(instance.coordinates(T), [[9, -4, 5]]);
    assert_eq!(instance.spans(T), [[[7, 8]]]);
    assert_eq!(instance.to_bytes(), bytes);
}

#[test]
fn version_4_of_the_layout_is_pinned() {
    let decoded =
        inputs_of_version_4().flat_map(|bytes| Input::new(&bytes).unwrap().instance(80).to_bytes());
    assert_eq!(digest(decoded), 9_710_350_684_766_170_187);
}

#[test]
fn every_instance_of_version_4_reads_back_from_its_case_file() -> Result<(), Failure> {
    let decoded = |bytes: Vec<u8>| Input::new(&bytes).unwrap().instance(80);
    inputs_of_version_4().step_by(3).try_for_each(|bytes| Target::Twists.check(&decoded(bytes)))
}

#[test]
fn a_literal_input_with_options_is_laid_out_as_documented() {
    let mut bytes = vec![240, 22, 1 + 2 + 4];
    bytes.extend([3_u64, 2, 5, 1].map(u64::to_le_bytes).as_flattened());
    bytes.extend([0, 9, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);
    let instance = Input::new(&bytes).unwrap().instance(9);
    let options = (instance.window(), instance.penalty(), instance.pair_count());
    assert_eq!(
        (instance.positions(S), options),
        (vec![9], (Some(Window::new(2, 3)), Some(5), Some(1)))
    );
    assert_eq!(instance.to_bytes(), bytes);
}

#[test]
fn version_2_of_the_layout_is_pinned() {
    let decoded =
        inputs_of_version_2().flat_map(|bytes| Input::new(&bytes).unwrap().instance(80).to_bytes());
    assert_eq!(digest(decoded), 8_607_987_889_581_097_626);
}

#[test]
fn a_literal_input_is_laid_out_as_documented() {
    let mut bytes = vec![18];
    bytes.extend([0, 0xfe, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 1, 0, 0, 0, 3, 0, 0, 0]);
    bytes.extend([1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0]);
    let instance = Input::new(&bytes).unwrap().instance(9);
    let columns = [S, T]
        .map(|side| (instance.positions(side), instance.demands(side), instance.capacities(side)));
    assert_eq!(columns, [(vec![-2], vec![1], vec![3]), (vec![256], vec![0], vec![1])]);
    assert_eq!(instance.to_bytes(), bytes);
}

#[test]
fn version_1_of_the_layout_is_pinned() {
    let decoded = inputs().flat_map(|bytes| Input::new(&bytes).unwrap().instance(80).to_bytes());
    assert_eq!(digest(decoded), 10_656_942_501_181_829_999);
}

#[test]
fn version_3_of_the_layout_is_pinned() {
    let inputs = inputs().step_by(7).map(|bytes| [&[241, bytes[0] % 23], &bytes[1..]].concat());
    let decoded = inputs.flat_map(|bytes| Input::new(&bytes).unwrap().instance(80).to_bytes());
    assert_eq!(digest(decoded), 6_705_738_887_458_237_239);
}

#[test]
fn generated_families_are_pinned() {
    let generated = |family: Family| family.instance(3000, 7).to_bytes();
    assert_eq!(digest(Family::all().take(18).flat_map(generated)), 15_050_957_714_313_315_334);
    assert_eq!(
        digest(Family::all().skip(18).take(4).flat_map(generated)),
        2_188_588_283_860_153_506
    );
    assert_eq!(digest(generated(Family::NoData)), 18_195_240_490_460_078_465);
    assert_eq!(digest(generated(Family::Outbid)), 5_475_055_749_809_847_673);
    assert_eq!(
        [Family::NearTie, Family::Pivot].map(|it| digest(generated(it))),
        [7_779_684_701_352_290_416, 4_201_802_251_894_677_928]
    );
}

#[test]
fn every_instance_can_be_encoded() {
    let later = inputs_of_version_4().chain(inputs_of_version_5());
    for bytes in inputs().chain(inputs_of_version_2()).chain(later) {
        let instance = Input::new(&bytes).unwrap().instance(80);
        assert_eq!(Input::new(&instance.to_bytes()).unwrap().instance(80), instance);
    }
}

#[test]
fn later_versions_are_refused_and_not_misread() {
    assert!((244..=255).all(|first| Input::new(&[first, 1, 2]).is_none()));
    assert!(Input::new(&[241, Family::all().count() as u8, 2]).is_none());
}
