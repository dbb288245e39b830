//! Strings and arrays, as handles into tables that are dropped whole when the run ends.

use polyc_mir::{Program, StrId};
use polyc_runtime::abi::Kind;
use polyc_runtime::{Fault, Format, Value};

use crate::Limit;
use crate::outcome::Halt;

/// What a string or an array costs besides its bytes.
const OVERHEAD: u64 = 64;
/// Touching this many bytes counts as a step.
const BYTES_PER_STEP: u64 = 256;
/// A vector of this many bytes is too slow to move for each new item.
const LARGE: usize = 64 << 10;

/// Handle 0 is the null string, and the literals follow it.
pub(crate) const fn literal_handle(id: StrId) -> u64 {
    id.index() as u64 + 1
}

/// The steps and the memory that a run has left.
pub(crate) struct Meter {
    pub steps: u64,
    /// The steps that long operations have taken beyond those that were left.
    pub overdraft: u64,
    pub memory: u64,
    /// The size of the request that found too little memory.
    pub refused: u128,
}

impl Meter {
    #[inline]
    pub(crate) fn work(&mut self, bytes: usize) {
        self.steps = self.pay(self.steps, bytes);
    }

    /// What is left of `steps` after the work on this many bytes.
    #[inline(always)]
    pub(crate) const fn pay(&mut self, steps: u64, bytes: usize) -> u64 {
        let cost = bytes as u64 / BYTES_PER_STEP;
        if cost <= steps {
            return steps - cost;
        }
        self.overdraft += cost - steps;
        0
    }

    /// Makes room for `length` items in all. The capacity doubles if the memory limit allows.
    #[inline]
    pub(crate) fn reserve<T>(&mut self, items: &mut Vec<T>, length: u128) -> Result<(), Halt> {
        self.reserve_beside(items, length, 0)
    }

    /// As [`reserve`](Self::reserve), where the vector also has room for `spare` uncounted items.
    #[inline]
    pub(crate) fn reserve_beside<T>(
        &mut self,
        items: &mut Vec<T>,
        length: u128,
        spare: usize,
    ) -> Result<(), Halt> {
        let fits = length <= (items.capacity() - spare) as u128;
        if fits { Ok(()) } else { self.enlarge(items, length, spare) }
    }

    /// Empties a scratch buffer for a text of about `length` bytes. Only a long one is counted.
    #[inline]
    pub(crate) fn clear_for(&mut self, scratch: &mut Vec<u8>, length: usize) -> Result<(), Halt> {
        scratch.clear();
        if length > u16::MAX.into() { self.reserve(scratch, length as u128) } else { Ok(()) }
    }

    #[cold]
    fn enlarge<T>(&mut self, items: &mut Vec<T>, length: u128, spare: usize) -> Result<(), Halt> {
        let old = items.capacity() - spare;
        let size = size_of::<T>();
        // Near the limit, a large vector takes half of what is left, so that it still moves seldom.
        let half = if old * size < LARGE { 0 } else { self.memory / 2 / size as u64 };
        for capacity in [2 * old as u128, old as u128 + u128::from(half), 0] {
            let capacity = capacity.max(length);
            let added = (capacity - old as u128) * size as u128;
            if added <= self.memory.into()
                && items
                    .try_reserve_exact((capacity as usize).saturating_add(spare) - items.len())
                    .is_ok()
            {
                self.memory -= added as u64;
                return Ok(());
            }
        }
        self.refuse(length * size as u128)
    }

    fn charge_object(&mut self) -> Result<(), Halt> {
        match self.memory.checked_sub(OVERHEAD) {
            Some(left) => self.memory = left,
            None => return self.refuse(OVERHEAD.into()),
        }
        Ok(())
    }

    fn refund_object(&mut self, bytes: Vec<u8>) {
        self.memory = self.memory.saturating_add(OVERHEAD + bytes.capacity() as u64);
    }

    #[cold]
    fn refuse(&mut self, bytes: u128) -> Result<(), Halt> {
        self.refused = bytes;
        Err(Halt::Limit(Limit::Memory))
    }
}

struct Object {
    bytes: Vec<u8>,
    /// A string's references.
    count: u64,
    /// An array's element type.
    kind: Kind,
}

pub(crate) struct Heap {
    objects: Vec<Object>,
    vacant: Vec<u64>,
    pub meter: Meter,
    /// The bytes in strings and arrays now, and the most that there have been.
    held: u64,
    pub peak: u64,
}

impl Heap {
    pub(crate) fn new(program: &Program, limits: crate::Limits) -> Self {
        // The program holds references of its own to these, so they are never changed or freed.
        let immortal = |text: &str| Object { bytes: text.into(), count: 1 << 62, kind: Kind::Str };
        let objects = ["null"]
            .into_iter()
            .chain(program.strings.iter().map(|text| &**text))
            .map(immortal)
            .collect();
        Self {
            objects,
            vacant: Vec::new(),
            meter: Meter { steps: limits.steps, overdraft: 0, memory: limits.memory, refused: 0 },
            held: 0,
            peak: 0,
        }
    }

    pub(crate) fn text(&self, text: u64) -> Option<&[u8]> {
        (text != 0).then(|| self.bytes(text))
    }

    /// The value that a word stands for.
    pub(crate) fn value(&self, word: u64, kind: Kind) -> Value<'_> {
        match kind {
            Kind::Str => Value::Str(self.text(word)),
            Kind::Chars => Value::Chars(self.bytes(word)),
            _ => Value::from_word(word, kind),
        }
    }

    /// Makes `out` a value's text.
    #[inline(always)]
    pub(crate) fn write(&mut self, word: u64, spec: u64, out: &mut Vec<u8>) -> Result<(), Halt> {
        let kind = Kind::from_bits(spec);
        match kind {
            Kind::Str => self.meter.clear_for(out, self.objects[word as usize].bytes.len())?,
            Kind::Chars => {
                self.meter.clear_for(out, 2 * self.objects[word as usize].bytes.len())?
            }
            _ => out.clear(),
        }
        polyc_runtime::write(out, self.value(word, kind), Format::from_bits(spec >> 8));
        Ok(())
    }

    pub(crate) fn new_text(&mut self, bytes: &[u8]) -> Result<u64, Halt> {
        let text = self.insert(Kind::Str, bytes.len() as u128)?;
        self.objects[text as usize].bytes.extend(bytes);
        Ok(text)
    }

    /// Takes a reference to a string, and returns one to that string with `piece` added.
    pub(crate) fn append(&mut self, mut text: u64, piece: &[u8]) -> Result<u64, Halt> {
        if self.objects[text as usize].count > 1 {
            let copy = self.duplicate(text)?;
            self.release_text(text);
            text = copy;
        }
        let bytes = &mut self.objects[text as usize].bytes;
        self.meter.reserve(bytes, (bytes.len() + piece.len()) as u128)?;
        bytes.extend(piece);
        self.hold(piece.len());
        Ok(text)
    }

    #[inline]
    pub(crate) fn retain(&mut self, text: u64) {
        self.objects[text as usize].count += 1;
    }

    pub(crate) fn release_text(&mut self, text: u64) {
        self.objects[text as usize].count -= 1;
        if self.objects[text as usize].count == 0 {
            self.remove(text);
        }
    }

    /// A new array of zeros.
    pub(crate) fn new_array(&mut self, kind: Kind, length: u128) -> Result<u64, Halt> {
        let size = length * u128::from(kind.size());
        let array = self.insert(kind, size)?;
        self.objects[array as usize].bytes.resize(size as usize, 0);
        Ok(array)
    }

    #[inline]
    pub(crate) fn length(&self, array: u64) -> u64 {
        let array = &self.objects[array as usize];
        array.bytes.len() as u64 >> array.kind.size().ilog2()
    }

    /// The elements of an array, each of which has `N` bytes.
    #[inline(always)]
    pub(crate) fn elements<const N: usize>(&mut self, array: u64) -> Option<&mut [[u8; N]]> {
        Some(self.objects.get_mut(array as usize)?.bytes.as_chunks_mut().0)
    }

    #[inline]
    pub(crate) fn load(&self, array: u64, index: i128) -> Result<u64, Halt> {
        let Object { bytes, kind, .. } = &self.objects[array as usize];
        let position = usize::try_from(index).unwrap_or(usize::MAX);
        let word = match kind {
            Kind::Bool | Kind::Char => bytes.get(position).map(|&byte| byte.into()),
            Kind::I32 => bytes
                .as_chunks()
                .0
                .get(position)
                .map(|&bytes| i64::from(i32::from_le_bytes(bytes)) as u64),
            Kind::U32 | Kind::F32 => {
                bytes.as_chunks().0.get(position).map(|&bytes| u32::from_le_bytes(bytes).into())
            }
            _ => bytes.as_chunks().0.get(position).map(|&bytes| u64::from_le_bytes(bytes)),
        };
        word.ok_or_else(|| Fault::IndexOutOfRange { index, length: self.length(array) }.into())
    }

    /// Stores an element, and takes a reference of its own to a string.
    pub(crate) fn store(&mut self, array: u64, index: i128, word: u64) -> Result<(), Halt> {
        let old = self.swap(array, index, word)?;
        if self.objects[array as usize].kind == Kind::Str {
            self.retain(word);
            self.release_text(old);
        }
        Ok(())
    }

    /// Puts a word in an element, and returns the one that was there.
    #[inline]
    pub(crate) fn swap(&mut self, array: u64, index: i128, word: u64) -> Result<u64, Halt> {
        let old = self.load(array, index)?;
        let position = index as usize;
        let Object { bytes, kind, .. } = &mut self.objects[array as usize];
        match kind.size() {
            1 => bytes[position] = word as u8,
            4 => bytes.as_chunks_mut().0[position] = (word as u32).to_le_bytes(),
            _ => bytes.as_chunks_mut().0[position] = word.to_le_bytes(),
        }
        Ok(old)
    }

    /// Adds an element at the end of an array.
    pub(crate) fn push(&mut self, array: u64, word: u64) -> Result<(), Halt> {
        let Object { bytes, kind, .. } = &mut self.objects[array as usize];
        let size = kind.size() as usize;
        self.meter.reserve(bytes, (bytes.len() + size) as u128)?;
        bytes.extend(&word.to_le_bytes()[..size]);
        self.hold(size);
        Ok(())
    }

    /// Makes an array long enough to hold `index`, if that is not negative.
    pub(crate) fn grow(&mut self, array: u64, index: i128) -> Result<(), Halt> {
        let Object { bytes, kind, .. } = &mut self.objects[array as usize];
        let size = (index + 1) * i128::from(kind.size());
        if size > bytes.len() as i128 {
            self.meter.reserve(bytes, size as u128)?;
            let added = size as usize - bytes.len();
            bytes.resize(size as usize, 0);
            self.hold(added);
        }
        Ok(())
    }

    pub(crate) fn copy_array(&mut self, array: u64) -> Result<u64, Halt> {
        let copy = self.duplicate(array)?;
        self.each_text(copy, Self::retain);
        Ok(copy)
    }

    /// Gives `target` the elements of `source`, which is then released.
    pub(crate) fn replace(&mut self, target: u64, source: u64) {
        self.objects.swap(target as usize, source as usize);
        self.release_array(source);
    }

    pub(crate) fn copy_into(&mut self, target: u64, source: u64) -> Result<(), Halt> {
        self.require_length(source, self.length(target).into())?;
        self.meter.work(self.bytes(source).len());
        if self.objects[source as usize].kind == Kind::Str {
            for index in 0..self.length(source).into() {
                self.store(target, index, self.load(source, index)?)?;
            }
        } else if let Ok([target, source]) =
            self.objects.get_disjoint_mut([target as usize, source as usize])
        {
            target.bytes.copy_from_slice(&source.bytes);
        }
        Ok(())
    }

    /// Puts a word in every element of a new array, and takes references of its own to a string.
    pub(crate) fn fill(&mut self, array: u64, word: u64) {
        let Object { bytes, kind, .. } = &mut self.objects[array as usize];
        match kind.size() {
            1 => bytes.fill(word as u8),
            4 => bytes.as_chunks_mut().0.fill((word as u32).to_le_bytes()),
            _ => bytes.as_chunks_mut().0.fill(word.to_le_bytes()),
        }
        if *kind == Kind::Str {
            self.objects[word as usize].count += self.length(array);
        }
    }

    pub(crate) fn require_length(&self, array: u64, wanted: i128) -> Result<(), Halt> {
        let found = self.length(array);
        if wanted == found.into() {
            Ok(())
        } else {
            Err(Fault::LengthMismatch { wanted, found }.into())
        }
    }

    pub(crate) fn release_array(&mut self, array: u64) {
        self.each_text(array, Self::release_text);
        self.remove(array);
    }

    fn bytes(&self, object: u64) -> &[u8] {
        &self.objects[object as usize].bytes
    }

    fn each_text(&mut self, array: u64, action: fn(&mut Self, u64)) {
        if self.objects[array as usize].kind == Kind::Str {
            let bytes = std::mem::take(&mut self.objects[array as usize].bytes);
            for &text in bytes.as_chunks().0 {
                action(self, u64::from_le_bytes(text));
            }
            self.objects[array as usize].bytes = bytes;
        }
    }

    fn duplicate(&mut self, object: u64) -> Result<u64, Halt> {
        let copy =
            self.insert(self.objects[object as usize].kind, self.bytes(object).len() as u128)?;
        if let Ok([copy, original]) =
            self.objects.get_disjoint_mut([copy as usize, object as usize])
        {
            copy.bytes.extend(&original.bytes);
        }
        Ok(copy)
    }

    /// A new, empty object with room for `size` bytes.
    fn insert(&mut self, kind: Kind, size: u128) -> Result<u64, Halt> {
        let mut object = Object { bytes: Vec::new(), count: 1, kind };
        self.meter.charge_object()?;
        self.meter.reserve(&mut object.bytes, size)?;
        self.hold(size as usize);
        if let Some(vacant) = self.vacant.pop() {
            self.objects[vacant as usize] = object;
            return Ok(vacant);
        }
        // Releasing an object cannot fail, so its place among the vacant ones is made now.
        let room = self.objects.try_reserve(1).and(self.vacant.try_reserve(self.objects.len() + 1));
        if room.is_err() {
            self.meter.refuse(OVERHEAD.into())?;
        }
        self.objects.push(object);
        Ok(self.objects.len() as u64 - 1)
    }

    /// Counts bytes that a string or an array has gained, and the work of writing them.
    fn hold(&mut self, bytes: usize) {
        self.meter.work(bytes);
        self.held += bytes as u64;
        self.peak = self.peak.max(self.held);
    }

    fn remove(&mut self, object: u64) {
        self.held -= self.bytes(object).len() as u64;
        self.meter.refund_object(std::mem::take(&mut self.objects[object as usize].bytes));
        self.vacant.push(object);
    }
}
