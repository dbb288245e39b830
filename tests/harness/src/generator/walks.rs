//! `while` loops whose indices move one way, as in sorting, and near misses of those.

use polyc::mir::Scalar;

use super::expressions::int;
use super::{Generator, Variable};

/// Two arrays of one type, and three indices for them.
struct Walk {
    from: String,
    to: String,
    /// How two of their elements are compared.
    comparison: &'static str,
    ty: Scalar,
    low: String,
    high: String,
    out: String,
}

impl Generator {
    pub(super) fn walk(&mut self, array: &Variable) {
        let (element, ty, from) = (array.ty.scalar(), self.any_integer(), array.name.clone());
        let to = self.array(element).map_or(from.clone(), |other| other.name);
        let comparison =
            *self.random.pick(if element == Scalar::Bool { &["!="] } else { &["<", ">", "<="] });
        let [first, margin] = [(); 2].map(|()| 1 - self.slip());
        let (first, last) =
            (self.disguised(ty, first), format!("{ty}(length({from}) - {margin}_i64)"));
        let visible = self.variables.len();
        let [low, high, out] = [first, last, int(ty, 0)].map(|start| self.counter(ty, &start));
        let walk = Walk { from, to, comparison, ty, low, high, out };
        let shape =
            *self.random.pick(&[Self::reversal, Self::merge, Self::insertion, Self::sinking]);
        self.labelled(|this| shape(this, &walk));
        self.variables.split_off(visible).iter().for_each(|index| self.show(index));
    }

    /// Usually 0, and now and then enough to leave an array.
    fn slip(&mut self) -> i128 {
        if self.dares() || self.dares() { 1 + self.random.below(2) as i128 } else { 0 }
    }

    fn step(&mut self, walk: &Walk, index: &str, sign: char) {
        let stride = *self.random.pick(&[1, 1, 1, 2]);
        let stride =
            if self.dares() { self.literal(walk.ty) } else { self.disguised(walk.ty, stride) };
        self.line(&format!("{index} = {index} {sign} {stride}"));
    }

    fn reversal(&mut self, walk: &Walk) {
        let Walk { from, low, high, ty, .. } = walk;
        let (test, behind) =
            (*self.random.pick(&["<", "<="]), int(*ty, self.random.below(2) as i128));
        self.nested(&format!("while {low} {test} {high}"), |this| {
            let steps_first = this.random.one_in(4);
            if steps_first {
                this.step(walk, high, '-');
            }
            this.line(&format!("{from}[{low} - {behind}] = {from}[{high}]"));
            this.step(walk, low, '+');
            if !steps_first {
                this.step(walk, high, '-');
            }
            this.statements(1);
        });
    }

    fn merge(&mut self, walk: &Walk) {
        let Walk { from, to, comparison, low, high, out, ty } = walk;
        let middle = self.counter(*ty, &format!("{high} / {}", int(*ty, 2)));
        let (second, mode) =
            (self.counter(*ty, &middle), *self.random.pick(&["", "grow ", "grow "]));
        let take = |this: &mut Self, index: &str| {
            this.line(&format!("{mode}{to}[{out}] = {from}[{index}]"));
            this.step(walk, index, '+');
        };
        self.nested(&format!("while ({low} < {middle}) && ({second} < {high})"), |this| {
            this.nested(&format!("if {from}[{low}] {comparison} {from}[{second}]"), |this| {
                take(this, low)
            });
            this.otherwise(|this| take(this, &second));
            this.step(walk, out, '+');
        });
    }

    fn insertion(&mut self, walk: &Walk) {
        let Walk { from, to, comparison, high, ty, .. } = walk;
        let gap = *self.random.pick(&[1, 1, 2]);
        let floor = gap - self.slip();
        let [gap, floor] = [gap, floor].map(|value| self.disguised(*ty, value));
        let (gap, before) = self
            .random
            .one_in(2)
            .then(|| self.counter(*ty, &gap))
            .map_or((gap, floor), |gap| (gap.clone(), gap));
        let test =
            format!("({high} >= {before}) && not({from}[{high} - {gap}] {comparison} {to}[1])");
        self.nested(&format!("while {test}"), |this| {
            this.line(&format!("{from}[{high}] = {from}[{high} - {gap}]"));
            this.line(&format!("{high} = {high} - {gap}"));
        });
    }

    fn sinking(&mut self, walk: &Walk) {
        let Walk { from, comparison, low, high, ty, .. } = walk;
        let next = format!("({low} + {})", int(*ty, 1));
        self.nested(&format!("while {low} < {high}"), |this| {
            let test = format!("({next} < {high}) && ({from}[{next}] {comparison} {from}[{low}])");
            this.nested(&format!("if {test}"), |this| this.line(&format!("{low} = {next}")));
            this.line(&format!("{from}[{low} / {}] = {from}[{low}]", int(*ty, 2)));
            this.step(walk, low, '+');
        });
    }
}
